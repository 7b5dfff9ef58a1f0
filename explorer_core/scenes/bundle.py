"""Joins the ES modules of `web/` into one script, since fetching dozens of files delays the first picture."""

from __future__ import annotations

import json
import posixpath
import re
from collections.abc import Iterable

from explorer_core.locations import WEB

_IMPORT = re.compile(r'^import (?:\* as (\w+)|(\{[^}]*\})) from "(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async function|function\*?|class|const) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export) (?!\{\};).*", re.MULTILINE)


def bundle(entries: Iterable[str]) -> str:
    """A module that exports `load(name)`, which runs one of these modules, once, and returns its exports.

    Modules are named by their paths in `web/`, and whatever they import comes along. They may use named
    and `* as` imports and exported declarations, and must not import each other in a circle.
    """
    functions: dict[str, str] = {}
    waiting = list(entries)
    for name in waiting:
        if name not in functions:
            functions[name] = _as_function(name, waiting)
    table = "".join(f"{json.dumps(name)}: {function},\n" for name, function in functions.items())
    return (
        f"const $modules = {{\n{table}}};\n"
        "const $exports = {};\n"
        "const $load = (name) => ($exports[name] ??= $modules[name]());\n"
        "export { $load as load };\n"
    )


def _as_function(name: str, imported: list[str]) -> str:
    """A module as a function that returns its exports. What it imports is added to `imported`."""

    def load(statement: re.Match[str]) -> str:
        whole, names, relative = statement.groups()
        imported.append(posixpath.normpath(posixpath.join(posixpath.dirname(name), relative)))
        return f"const {whole or names.replace(' as ', ': ')} = $load({json.dumps(imported[-1])});"

    source = _IMPORT.sub(load, (WEB / name).read_text(encoding="utf-8"))
    exports, source = _EXPORT.findall(source), _EXPORT.sub("", source)
    if other := _OTHER_FORM.search(source):
        raise ValueError(f"web/{name} has a statement that cannot be bundled: {other[0]}")
    return f"() => {{\n{source.replace('export {};', '')}return {{ {', '.join(exports)} }};\n}}"
