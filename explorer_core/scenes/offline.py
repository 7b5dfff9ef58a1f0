"""The parts of an HTML file that runs the modules of `web/` with no server and no network."""

from __future__ import annotations

import json
from collections.abc import Sequence

from explorer_core.locations import WEB
from explorer_core.scenes.bundle import bundle


def inlined(modules: Sequence[str], styles: Sequence[str]) -> str:
    """Elements for a page's head that apply `styles` and run `modules`, all named as in `web/`."""
    sheets = "".join((WEB / name).read_text(encoding="utf-8") for name in ("base.css", *styles))
    script = bundle(modules) + "".join(f"$load({json.dumps(name)});" for name in modules)
    escaped = script.replace("</script", "<\\/script")
    return f'<style>{sheets}</style>\n<script type="module">{escaped}</script>'


def json_element(text: str, attributes: str) -> str:
    """An element that carries JSON. With "<" escaped, no name in it can close the element."""
    escaped = text.replace("<", "\\u003c")
    return f'<script type="application/json" {attributes}>{escaped}</script>'
