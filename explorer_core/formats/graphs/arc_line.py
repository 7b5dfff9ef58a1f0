"""One line of plain text: an arc, a chain of arcs or a lone vertex."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from explorer_core.formats.graphs.draft import (
    ARC_TYPES,
    DraftArc,
    GraphDraft,
    arc_type,
)
from explorer_core.formats.native.json_values import as_text
from explorer_core.formats.report import Report, quoted

_ARROW = r"<-{1,2}>|-{1,2}>|=>|→|⟶|[–—]>|<-{1,2}|←|↔"
ARROW = re.compile(_ARROW)
_TOKEN = re.compile(
    r"(?P<remark>(?:#|//).*)"
    r'|(?P<quoted>"(?:[^"\\]|\\.|"")*+"|“[^”]{0,500}”)'
    rf"|(?P<arrow>{_ARROW})"
    r"|(?P<comma>[,;\t|])|(?P<colon>:)"
    rf'|(?P<word>(?:(?!{_ARROW})[^\s,;:|"])++)'
    r'|(?P<unclosed>")'
)
_COPIES = re.compile(r"[x×*]([0-9]{1,7})")
COUNT_WARNING = "A number after an arc was read as how many such arcs there are, not as a weight or a day."
_MOST_BARE_COPIES = 99
_OTHER_SYNTAX = re.compile(r"[{}<>]|.=|^[\[(*]|^[^(]*\)|^[^\[]*\]|\([^)]*$|\[[^\]]*$")
_NO_DIRECTION = ("-", "--", "–", "—")
_QUOTE_ADVICE = 'Write one arc a line, as A -> B, with quotes around a name such as "New York".'


class Token(NamedTuple):
    kind: str
    text: str


class Unreadable(Exception):
    """A line that is not understood. Its arguments are the cause and a suggestion."""


def _unquote(text: str) -> str:
    try:
        return as_text(json.loads(text, strict=False)) or ""
    except ValueError:
        return text[1:-1].replace('""', '"')


def tokens_of(line: str) -> list[Token]:
    tokens = []
    for match in _TOKEN.finditer(line):
        kind = match.lastgroup or ""
        if kind == "unclosed":
            raise Unreadable("a quote is opened and never closed.", "")
        if kind != "remark":
            tokens.append(Token(kind, _unquote(match[0]) if kind == "quoted" else match[0]))
    return tokens


def split_at(tokens: list[Token], kind: str) -> list[list[Token]]:
    groups: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == kind:
            groups.append([])
        else:
            groups[-1].append(token)
    return groups


def name_of(words: list[Token]) -> str:
    name = " ".join(word.text for word in words)
    if not name:
        raise Unreadable("an arc needs a name at each end.", "Write it as A -> B.")
    if len(words) > 1 and any(word.kind != "word" for word in words):
        raise Unreadable(f"{quoted(name)} is not one name.", _QUOTE_ADVICE)
    if words[0].kind == "word" and _OTHER_SYNTAX.search(name):
        raise Unreadable(f"{quoted(name)} looks like code, not like a name.", _QUOTE_ADVICE)
    return name


def _is_mark(word: str) -> bool:
    word = word.strip("[]()").lower()
    return word in ("ferry", "") or bool(arc_type(word) or _COPIES.fullmatch(word))


def _with_marks(arc: DraftArc, marks: Iterable[Token]) -> tuple[DraftArc, int]:
    """The arc with its type or ferry mark, and its number of copies."""
    numbers = []
    for mark in marks:
        word = mark.text.strip("[]()").lower()
        if match := _COPIES.fullmatch(word):
            numbers.append(int(match[1]))
        elif match := re.fullmatch(r"([0-9]{1,7})(?:\.0+)?", word):
            numbers.append(int(match[1]))
            if numbers[-1] > _MOST_BARE_COPIES or re.match("0[0-9]", word):
                advice = f"Remove a time or a weight. For that many arcs, write x{numbers[-1]}."
                raise Unreadable(f"it is not clear what {quoted(word)} stands for.", advice)
        elif word == "ferry":
            arc = arc._replace(ferry=True)
        elif arc_type(word):
            arc = arc._replace(type=word)
        elif word not in ("", "{}"):  # networkx ends each line of an edge list with {}.
            near = get_close_matches(word, [*ARC_TYPES, "ferry"], n=1)
            advice = f'Did you mean "{near[0]}"?' if near else _QUOTE_ADVICE
            raise Unreadable(f"{quoted(mark.text)} is left over after the arc.", advice)
    if len(numbers) > 1:
        raise Unreadable("there are several numbers after the arc.", "Only a count of arcs may stand there.")
    return arc, numbers[0] if numbers else 1


def _chain(tokens: list[Token]) -> tuple[list[tuple[str, str]], list[Token]]:
    """The arcs of `A -> B -> C`, and the marks after them."""
    stops = split_at(tokens, "arrow")
    if any(len(stop) > 1 for stop in stops[1:-1]):
        raise Unreadable("it is not clear where one arc ends and the next begins.", _QUOTE_ADVICE)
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
    names = [name_of(stop) for stop in (*stops[:-1], last[:ends])]
    pairs = []
    arrows = (token.text for token in tokens if token.kind == "arrow")
    for (left, right), arrow in zip(pairwise(names), arrows, strict=True):
        if arrow[-1] in ">→⟶↔":
            pairs.append((left, right))
        if arrow[0] in "<←↔":
            pairs.append((right, left))
    return pairs, last[ends:]


def read_line(tokens: list[Token], place: str, draft: GraphDraft, report: Report) -> None:
    arc_id = ""
    if len(tokens) > 1 and tokens[1].kind == "colon":
        arc_id, tokens = tokens[0].text, tokens[2:]
    fields = [field for field in split_at(tokens, "comma") if field]
    words = [token for field in fields for token in field]
    kinds = [token.kind for token in words]
    if "colon" in kinds:
        raise Unreadable("a colon may only follow an arc's id or a setting.", _QUOTE_ADVICE)
    if "arrow" in kinds:
        whole = all(any(token.kind == "arrow" for token in field[1:-1]) for field in fields)
        statements = [_chain(field) for field in fields] if whole else [_chain(words)]
        if not whole and len(fields) > 1 and len(split_at(words, "arrow")[-1]) - len(statements[0][1]) > 1:
            raise Unreadable("it is not clear which names belong to the arc.", _QUOTE_ADVICE)
    elif any(word.kind == "word" and word.text in _NO_DIRECTION for word in words[1:2]) or (
        kinds == ["word"] and re.search(r".[-–>].", words[0].text)
    ):
        raise Unreadable("this gives no direction.", "Write A -> B, or put quotes around a lone vertex.")
    elif len(words) < 2 and arc_id:
        advice = "Write an arc as a1: A -> B, or a setting such as gamma: 4 or bases: A, B."
        raise Unreadable(f"{quoted(arc_id)} is no setting, and has no arc after it.", advice)
    elif len(words) == 1 and (len(tokens) == 1 or tokens[0].kind != "comma"):
        draft.vertices.append(name_of(words))
        return
    else:
        fields = fields if len(fields) > 1 else [[word] for word in words] + [[]]
        statements = [
            ([(name_of(fields[0]), name_of(fields[1]))], [mark for more in fields[2:] for mark in more])
        ]
    for pairs, marks in statements:
        if any(mark.text[:1].isdigit() for mark in marks) and COUNT_WARNING not in report.warnings:
            report.warnings.append(COUNT_WARNING)
        for origin, destination in pairs:
            draft.add_arc(*_with_marks(DraftArc(place, origin, destination, arc_id), marks))
