"""Plain text, one arc a line: a file format, and the text box beside the drawing."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple
from unicodedata import is_normalized, normalize

from explorer_core.formats.graphs.draft import (
    ARC_TYPES,
    DraftArc,
    GraphDraft,
    GraphInstance,
    arc_type,
    build_graph,
)
from explorer_core.formats.native.instance_reader import ABOUT
from explorer_core.formats.native.json_fields import as_text
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.settings_rows import GRAPH_KEYS, apply_graph_setting, settings_of
from explorer_core.partition.instance import TypedArc
from explorer_core.periodic.instance import Arc

_ARROW = r"<-{1,2}>|-{1,2}>|=>|→|⟶|[–—]>|<-{1,2}|←|↔"
_TOKEN = re.compile(
    r"(?P<remark>(?:#|//).*)"
    r'|(?P<quoted>"(?:[^"\\]|\\.|"")*+"|“[^”]{0,500}”)'
    rf"|(?P<arrow>{_ARROW})"
    r"|(?P<comma>[,;\t|])|(?P<colon>:)"
    rf'|(?P<word>(?:(?!{_ARROW})[^\s,;:|"])++)'
    r'|(?P<unclosed>")'
)
_SETTING = re.compile(
    rf"\s*(?:({'|'.join(GRAPH_KEYS)})\s*(?::|=(?!>))|(gamma|γ)\s(?=\s*\d+\s*$)|(bases)\s(?!\s*(?:{_ARROW})))",
    re.IGNORECASE,
)
_COPIES = re.compile(r"[x×*]([0-9]{1,7})")
_COUNT_NOTE = "A number after an arc was read as how many such arcs there are."
_NO_DIRECTION = ("-", "--", "–", "—")
_QUOTE_ADVICE = 'Write one arc a line, as A -> B, with quotes around a name such as "New York".'


class _Token(NamedTuple):
    kind: str
    text: str


class _Unreadable(Exception):
    """Its arguments are the cause and a suggestion."""


def _unquote(text: str) -> str:
    try:
        return as_text(json.loads(text, strict=False)) or ""
    except ValueError:
        return text[1:-1].replace('""', '"')


def _tokens(line: str) -> list[_Token]:
    tokens = []
    for match in _TOKEN.finditer(line):
        kind = match.lastgroup or ""
        if kind == "unclosed":
            raise _Unreadable("a quote is opened and never closed.", "")
        if kind != "remark":
            tokens.append(_Token(kind, _unquote(match[0]) if kind == "quoted" else match[0]))
    return tokens


def _split(tokens: list[_Token], kind: str) -> list[list[_Token]]:
    groups: list[list[_Token]] = [[]]
    for token in tokens:
        if token.kind == kind:
            groups.append([])
        else:
            groups[-1].append(token)
    return groups


def _name(words: list[_Token]) -> str:
    name = " ".join(word.text for word in words)
    if not name:
        raise _Unreadable("an arc needs a name at each end.", "Write it as A -> B.")
    if len(words) > 1 and any(word.kind != "word" for word in words):
        raise _Unreadable(f"{quoted(name)} is not one name.", _QUOTE_ADVICE)
    return name


def _is_mark(word: str) -> bool:
    word = word.strip("[]()").lower()
    return word in ("ferry", "") or bool(arc_type(word) or _COPIES.fullmatch(word))


def _with_marks(arc: DraftArc, marks: Iterable[_Token]) -> tuple[DraftArc, int]:
    """The arc with its type or ferry mark, and its number of copies."""
    copies = 1
    for mark in marks:
        word = mark.text.strip("[]()").lower()
        if match := _COPIES.fullmatch(word) or re.fullmatch(r"([0-9]{1,7})(?:\.0+)?", word):
            copies = int(match[1])
        elif word == "ferry":
            arc = arc._replace(ferry=True)
        elif arc_type(word):
            arc = arc._replace(type=word)
        elif word not in ("", "{}"):  # networkx ends each line of an edge list with {}.
            near = get_close_matches(word, [*ARC_TYPES, "ferry"], n=1)
            advice = f'Did you mean "{near[0]}"?' if near else _QUOTE_ADVICE
            raise _Unreadable(f"{quoted(mark.text)} is left over after the arc.", advice)
    return arc, copies


def _chain(tokens: list[_Token]) -> tuple[list[tuple[str, str]], list[_Token]]:
    """The arcs of `A -> B -> C`, and the marks after them."""
    stops = _split(tokens, "arrow")
    if any(len(stop) > 1 for stop in stops[1:-1]):
        raise _Unreadable("it is not clear where one arc ends and the next begins.", _QUOTE_ADVICE)
    last = stops[-1]
    ends = len(last)
    while ends > 1 and (
        last[ends - 1].kind == "word"
        and (
            last[0].kind == "quoted"
            or _is_mark(last[ends - 1].text)
            or get_close_matches(last[ends - 1].text, [*ARC_TYPES, "ferry"], cutoff=0.8)
        )
    ):
        ends -= 1
    names = [_name(stop) for stop in (*stops[:-1], last[:ends])]
    pairs = []
    arrows = (token.text for token in tokens if token.kind == "arrow")
    for (left, right), arrow in zip(pairwise(names), arrows, strict=True):
        if arrow[-1] in ">→⟶↔":
            pairs.append((left, right))
        if arrow[0] in "<←↔":
            pairs.append((right, left))
    return pairs, last[ends:]


def _read_line(tokens: list[_Token], place: str, draft: GraphDraft, report: Report) -> None:
    arc_id = ""
    if len(tokens) > 1 and tokens[1].kind == "colon":
        arc_id, tokens = tokens[0].text, tokens[2:]
    fields = [field for field in _split(tokens, "comma") if field]
    words = [token for field in fields for token in field]
    kinds = [token.kind for token in words]
    if "colon" in kinds:
        raise _Unreadable("a colon may only follow an arc's id or a setting.", _QUOTE_ADVICE)
    if "arrow" in kinds:
        whole = all(any(token.kind == "arrow" for token in field[1:-1]) for field in fields)
        statements = [_chain(field) for field in fields] if whole else [_chain(words)]
        if not whole and len(fields) > 1 and len(_split(words, "arrow")[-1]) - len(statements[0][1]) > 1:
            raise _Unreadable("it is not clear which names belong to the arc.", _QUOTE_ADVICE)
    elif any(word.kind == "word" and word.text in _NO_DIRECTION for word in words[1:2]) or (
        kinds == ["word"] and re.search(r".[-–>].", words[0].text)
    ):
        raise _Unreadable("this gives no direction.", "Write A -> B, or put quotes around a lone vertex.")
    elif len(words) < 2 and arc_id:
        advice = "Write an arc as a1: A -> B, or a setting such as gamma: 4 or bases: A, B."
        raise _Unreadable(f"{quoted(arc_id)} is no setting, and has no arc after it.", advice)
    elif len(words) == 1 and (len(tokens) == 1 or tokens[0].kind != "comma"):
        draft.vertices.append(_name(words))
        return
    else:
        fields = fields if len(fields) > 1 else [[word] for word in words] + [[]]
        statements = [
            ([(_name(fields[0]), _name(fields[1]))], [mark for more in fields[2:] for mark in more])
        ]
    for pairs, marks in statements:
        if any(mark.text[:1].isdigit() for mark in marks) and _COUNT_NOTE not in report.notes:
            report.notes.append(_COUNT_NOTE)
        for origin, destination in pairs:
            draft.add_arc(*_with_marks(DraftArc(place, origin, destination, arc_id), marks))


def _setting_values(key: str, rest: str) -> list[str]:
    if key in ABOUT and not rest.lstrip().startswith('"'):
        return [rest.strip()]
    tokens = [token for token in _tokens(rest) if token.kind != "arrow"]
    fields = [field for field in _split(tokens, "comma") if field]
    if len(fields) > 1 and key in ("base", "bases", "vertex", "vertices"):
        return [_name(field) for field in fields]
    return [token.text for field in fields for token in field]


def read_arc_lines(lines: Iterable[tuple[int, str]], report: Report, row_word: str = "line") -> GraphDraft:
    draft = GraphDraft()
    for number, line in lines:
        place, line = f"{row_word} {number}", normalize("NFC", line.replace("\0", ""))
        try:
            if setting := _SETTING.match(line):
                key = next(filter(None, setting.groups())).lower()
                apply_graph_setting(draft, key, _setting_values(key, line[setting.end() :]), place, report)
            elif (tokens := _tokens(line)) and any(token.kind != "comma" for token in tokens):
                _read_line(tokens, place, draft, report)
        except _Unreadable as fault:
            report.fault(fault.args[0], f"{place}, {quoted(line.strip())}", fault.args[1])
    return draft


def parse_arc_text(text: str, previous: GraphInstance | None = None) -> GraphInstance:
    r"""Read a text box. What the text does not state (kind, γ, positions, name) is kept from `previous`.

    Raises InputError with a fault for each bad line.

    >>> parse_arc_text("bases: B\nB -> P x2\nback: P B").arcs[2]
    Arc(id='back', origin='P', destination='B', ferry=False)
    """
    report = Report()
    draft = read_arc_lines(enumerate(re.split(r"\r\n?|\n", text), 1), report)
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
