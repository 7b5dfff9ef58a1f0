"""Walks as a link spells them out: one aircraft a line, by airports, by arc ids, or by both."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from dataclasses import replace

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.phrases import listing

MOST_LETTERS = 200_000
_ARROW = re.compile("→|->")
_BARE = r'(?:(?!->)[^\s,→"])+'
_WORD = re.compile(rf'->|"((?:[^"\\]|\\.)*)"|({_BARE})')


def read_walks(instance: PeriodicInstance, text: str) -> list[list[str]]:
    """The walks in a text, as arc ids. Raises InputError with a fault for each line not understood.

    >>> pair = PeriodicInstance(arcs=[Arc("out", "B", "P"), Arc("home", "P", "B")])
    >>> read_walks(pair, "B P B\\nhome, out")
    [['out', 'home'], ['home', 'out']]
    """
    notation, walks, faults = _Notation(instance), [], []
    for number, line in enumerate(text.split("\n"), start=1):
        try:
            if walk := notation.read(line):
                walks.append(walk)
        except InputError as error:
            faults += [replace(fault, place=f"Line {number}") for fault in error.faults]
    if faults or not walks:
        raise InputError(faults or "Write one closed walk for each aircraft, a line each.")
    return walks


class _Notation:
    """A word that names both an arc and an airport is an airport, unless its line could be all arc ids."""

    def __init__(self, instance: PeriodicInstance) -> None:
        self.arcs = instance.arc_by_id
        self.airports = frozenset(instance.vertices)
        self.names_clash = not self.airports.isdisjoint(self.arcs)
        self.between: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for arc in instance.arcs:
            self.between[arc.origin, arc.destination].append(arc.id)

    def read(self, line: str) -> list[str]:
        words = [bare or _unescaped(quoted) for quoted, bare in _WORD.findall(line) if bare or quoted]
        if all(word in self.arcs for word in words) and not (self.names_clash and _ARROW.search(line)):
            return words
        walk: list[str] = []
        at, just_flown = None, False
        for word in words:
            if word in self.airports:
                if at is not None and not (just_flown and word == at):
                    walk.append(self._arc_between(at, word))
                at, just_flown = word, False
            else:
                arc = self._arc_named(word, at)
                walk.append(arc.id)
                at, just_flown = arc.destination, True
        start = self.arcs[walk[0]].origin if walk else at
        if at is not None and start is not None and (at != start or not walk):
            walk.append(self._arc_between(at, start))
        return walk

    def _arc_named(self, word: str, at: str | None) -> Arc:
        if word not in self.arcs:
            nearest = suggest_name(word, [*sorted(self.airports), *self.arcs])
            raise InputError(Fault(f'"{word}" is neither an airport nor the id of an arc.', "", nearest))
        arc = self.arcs[word]
        if at not in (None, arc.origin):
            raise InputError(f"The aircraft is at {at}, but {arc.id} leaves from {arc.origin}.")
        return arc

    def _arc_between(self, origin: str, destination: str) -> str:
        ids = self.between[origin, destination]
        if not ids:
            raise InputError(f"No arc leads from {origin} to {destination}.")
        if len(ids) > 1:
            raise InputError(
                f"{listing(ids, 4)} each lead from {origin} to {destination}. "
                f"Say which, as in: {origin} {ids[0]} {destination}"
            )
        return ids[0]


def _unescaped(quoted: str) -> str:
    try:
        return str(json.loads(f'"{quoted}"'))
    except ValueError:
        return quoted
