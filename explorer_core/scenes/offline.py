"""The parts of an HTML file that runs the modules of `web/` with no server and no network."""

from __future__ import annotations

import base64
import json
import re
from collections.abc import Sequence
from pathlib import Path

from explorer_core.locations import WEB

_IMPORT = re.compile(r'^(import [^;]*? from )"(\.[^"]+)";', re.MULTILINE)


def inlined(modules: Sequence[str], styles: Sequence[str]) -> str:
    """Elements for a page's head that apply these `styles` and run these `modules`, all named as in `web/`.

    A page can have only one import map, so call this once for each page.
    """
    sheets = "".join((WEB / name).read_text(encoding="utf-8") for name in ("base.css", *styles))
    entries = [WEB / name for name in modules]
    imports = "".join(f'import "{_module_name(entry)}";' for entry in entries)
    return (
        f"<style>{sheets}</style>\n"
        f'<script type="importmap">{json.dumps({"imports": _data_addresses(entries)})}</script>\n'
        f'<script type="module">{imports}</script>'
    )


def json_element(text: str, attributes: str) -> str:
    """An element that carries JSON. With "<" escaped, no name in it can close the element."""
    escaped = text.replace("<", "\\u003c")
    return f'<script type="application/json" {attributes}>{escaped}</script>'


def _module_name(path: Path) -> str:
    return "explorer/" + path.resolve().relative_to(WEB).as_posix()


def _data_addresses(entries: Sequence[Path]) -> dict[str, str]:
    """The entry modules and all that they import, as data addresses under names that need no folder."""
    modules: dict[str, str] = {}
    waiting = list(entries)
    for path in waiting:
        if _module_name(path) in modules:
            continue
        source = path.read_text(encoding="utf-8")
        for statement, relative in _IMPORT.findall(source):
            waiting.append(imported := path.parent / relative)
            source = source.replace(f'{statement}"{relative}"', f'{statement}"{_module_name(imported)}"')
        encoded = base64.b64encode(source.encode()).decode()
        modules[_module_name(path)] = f"data:text/javascript;charset=utf-8;base64,{encoded}"
    return modules
