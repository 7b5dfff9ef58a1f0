"""Plain text, one arc a line: a file format, and the text box beside the drawing."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from unicodedata import is_normalized, normalize

from explorer_core.formats.graphs.arc_line import ARROW, Unreadable, name_of, read_line, split_at, tokens_of
from explorer_core.formats.graphs.draft import (
    GraphDraft,
    GraphInstance,
    build_graph,
)
from explorer_core.formats.native.json_fields import ABOUT
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.settings_rows import GRAPH_KEYS, apply_graph_setting, settings_of
from explorer_core.partition.instance import TypedArc
from explorer_core.periodic.instance import Arc

_BULLET = re.compile(rf"\A\s*+(?:[-*•]|[0-9]+[.)])\s++(?!{ARROW.pattern})(?=.*?(?:{ARROW.pattern}))")
_SETTING = re.compile(
    rf"\s*(?:({'|'.join(GRAPH_KEYS)})\s*(?::|=(?!>))|(gamma|γ)\s(?=\s*\d+\s*$)|(bases)\s(?!\s*(?:{ARROW.pattern})))",
    re.IGNORECASE,
)


def _setting_values(key: str, rest: str) -> list[str]:
    if key in ABOUT and not rest.lstrip().startswith('"'):
        return [rest.strip()]
    tokens = [token for token in tokens_of(rest) if token.kind != "arrow"]
    fields = [field for field in split_at(tokens, "comma") if field]
    if len(fields) > 1 and key in ("base", "bases", "vertex", "vertices"):
        return [name_of(field) for field in fields]
    return [token.text for field in fields for token in field]


def is_setting(line: str) -> bool:
    return bool(_SETTING.match(line))


def _check_run_ons(lines: Iterable[tuple[str, str]], draft: GraphDraft, report: Report) -> None:
    """Report each `A -> B 5` or `A -> B C` in which B is a vertex, and "B 5" or "B C" leads nowhere."""
    leaving = {arc.origin for arc in draft.arcs}.union(draft.vertices)
    known = leaving.union(arc.destination for arc in draft.arcs)
    has_sinks = (
        draft.kind not in (None, "periodic") or draft.commodities or any(arc.type for arc in draft.arcs)
    )
    unquoted = {place for place, line in lines if '"' not in line and "“" not in line}
    for arc in draft.arcs:
        stem, _, last = arc.destination.rpartition(" ")
        is_run_on = stem in known and (last in known or not last[:1].isalpha() or not has_sinks)
        if is_run_on and arc.destination not in leaving and arc.place in unquoted:
            advice = "Put quotes around it if it is one name. For parallel arcs, write A -> B x2."
            report.fault(f"{quoted(last)} follows the vertex {quoted(stem)}.", arc.place, advice)


def read_arc_lines(
    lines: Iterable[tuple[int, str]], report: Report, row_word: str = "line", start: GraphDraft | None = None
) -> GraphDraft:
    """The lines' arcs and settings, added to `start` if that is given."""
    draft, with_arrows = start or GraphDraft(), []
    for number, line in lines:
        place, line = f"{row_word} {number}", normalize("NFC", line.replace("\0", ""))
        try:
            if setting := _SETTING.match(line):
                key = next(filter(None, setting.groups())).lower()
                apply_graph_setting(draft, key, _setting_values(key, line[setting.end() :]), place, report)
            elif (tokens := tokens_of(_BULLET.sub("", line))) and any(
                token.kind != "comma" for token in tokens
            ):
                read_line(tokens, place, draft, report)
                with_arrows += [(place, line)] * any(token.kind == "arrow" for token in tokens)
        except Unreadable as fault:
            report.fault(fault.args[0], f"{place}, {quoted(line.strip())}", fault.args[1])
    _check_run_ons(with_arrows, draft, report)
    return draft


def parse_arc_text(text: str, previous: GraphInstance | None = None) -> GraphInstance:
    r"""Read a text box. What the text does not state (kind, γ, positions, name) is kept from `previous`.

    Raises InputError with a fault for each bad line.

    >>> parse_arc_text("bases: B\nB -> P x2\nback: P B").arcs[2]
    Arc(id='back', origin='P', destination='B', ferry=False)
    """
    report = Report()
    draft = read_arc_lines(enumerate(re.split(r"\r\n?|\n", text), 1), report)
    return build_over(draft, previous, report)


def build_over(draft: GraphDraft, previous: GraphInstance | None, report: Report) -> GraphInstance:
    """The draft's instance, with what the draft does not state kept from `previous`."""
    if previous is not None:
        draft = replace(
            draft,
            kind=draft.kind or previous.kind,
            gamma=draft.gamma or previous.gamma,
            positions={**previous.positions, **draft.positions},
            about={**{key: getattr(previous, key) for key in ABOUT}, **draft.about},
        )
        if draft.kind == "periodic":
            for arc in draft.arcs:
                if arc.type:
                    report.fault(
                        f"a periodic instance has no {arc.type} arcs.", arc.place, "Remove the type."
                    )
            if draft.bases is None and getattr(previous, "bases", None) is not None:
                draft.bases = []
    return build_graph(draft, report)


def _written(name: str | float) -> str:
    if not isinstance(name, str):
        return repr(name)
    survives = name.isprintable() and is_normalized("NFC", name)
    bare = survives and re.fullmatch(r"\w[\w.']*", name) and not _SETTING.match(f"{name}:")
    return name if bare else json.dumps(name, ensure_ascii=not survives)


def arc_text(instance: GraphInstance, *, complete: bool = False) -> str:
    """The text that `parse_arc_text(text, instance)` turns back into `instance`.

    With `complete`, it also has the kind, the positions and the description, and so stands alone.
    """
    before, after = [], []
    for key, *values in settings_of(instance):
        words = [_written(value) for value in values]
        if key == "kind":
            before += [f"kind: {instance.kind}"] * complete
        elif key == "commodity":
            before.append("commodity: {} -> {} {}".format(*words))
        elif key == "vertex":
            after += words
        elif key == "position":
            after += [f"position: {' '.join(words)}"] * complete
        elif complete or key not in ABOUT:
            before.append(f"{key}: {', '.join(words)}".rstrip())
    lines = []
    arcs: Sequence[Arc | TypedArc] = instance.arcs
    for number, arc in enumerate(arcs, 1):
        label = "" if arc.id == f"a{number}" else f"{_written(arc.id)}: "
        mark = (
            " ferry" * arc.ferry if isinstance(arc, Arc) else f" {arc.type}" * (instance.kind == "partition")
        )
        lines.append(f"{label}{_written(arc.origin)} -> {_written(arc.destination)}{mark}")
    return "".join(f"{line}\n" for line in (*before, *lines, *after))
