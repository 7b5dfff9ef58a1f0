"""Mounts the components of `web/` in a page."""

from __future__ import annotations

import atexit
import hashlib
import shutil
import tempfile
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from explorer_core.locations import WEB, vis_network_script
from explorer_core.scenes.bundle import bundle

_LOADER = WEB / "component-loader.js"


@cache
def _version(folder: Path) -> str:
    stamps = sorted((str(path), path.stat().st_mtime_ns) for path in folder.rglob("*"))
    return hashlib.blake2b(repr(stamps).encode(), digest_size=6).hexdigest()


def _served(folder: Path, name: str, version: str) -> str:
    """Have Streamlit serve a folder, at an address that changes with its files, so that none goes stale.

    Declaring a component is the one way to do that which needs no setting on the host.
    """
    return "component/" + declare_component(f"{name}-{version}", path=folder).name


@cache
def _bundle_file() -> Path:
    """All the modules as one file, in a folder that lasts as long as the server."""
    folder = Path(tempfile.mkdtemp(prefix="aircraft-routing-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    modules = sorted(path.relative_to(WEB).as_posix() for path in WEB.rglob("*.js") if path != _LOADER)
    (folder / "modules.js").write_text(bundle(modules), encoding="utf-8")
    return folder / "modules.js"


def _addresses() -> tuple[str, str, str]:
    """Where the browser finds `web/`, the bundle of its modules, and vis-network."""
    if not _bundle_file().exists():
        # Some systems clear out old temporary files under a running server.
        _bundle_file.cache_clear()
    modules, vis = _bundle_file(), vis_network_script()
    return (
        _served(WEB, "web", _version(WEB)),
        f"{_served(modules.parent, 'bundle', _version(WEB))}/{modules.name}",
        f"{_served(vis.parent, 'vis', _version(vis.parent))}/{vis.name}",
    )


@cache
def _loader() -> str:
    return _LOADER.read_text(encoding="utf-8")


def mount(
    module: str,
    styles: Sequence[str],
    payload: Mapping[str, Any],
    *,
    key: str,
    handlers: Mapping[str, Callable[[Any], None]] | None = None,
) -> None:
    """Show `web/<module>`, which exports `create(parent, bridge)`; see `component-loader.js`.

    `bridge.trigger(name, value)` in the browser calls `handlers[name](value)` before the next run.
    """
    web, modules, vis = _addresses()
    data = {
        "bundle": modules,
        "module": module,
        "styles": [f"{web}/{name}" for name in ("base.css", *styles)],
        "vis": vis,
        "payload": payload,
    }

    def callback(name: str, handler: Callable[[Any], None]) -> Callable[[], None]:
        def deliver() -> None:
            # The component may have left the page before its message arrived.
            if (value := st.session_state.get(key, {}).get(name)) is not None:
                handler(value)

        return deliver

    callbacks: dict[str, Any] = {
        f"on_{name}_change": callback(name, call) for name, call in (handlers or {}).items()
    }
    st.components.v2.component("explorer", js=_loader())(key=key, data=data, **callbacks)
