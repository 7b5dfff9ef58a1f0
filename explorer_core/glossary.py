"""The one glossary: each term of the subject, with a plain definition.

Sentences in the player and in lessons show these definitions on hover and focus.
"""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple


class Term(NamedTuple):
    """A word and its meaning. `also` lists its other spellings; a plural in -s needs no listing.

    A term that is not `marked` is an everyday word too, so sentences leave it plain.
    """

    name: str
    definition: str
    also: tuple[str, ...] = ()
    marked: bool = True

    @property
    def spellings(self) -> list[str]:
        """Every way in which a sentence may write it, in lower case."""
        return [form.lower() + ending for form in (self.name, *self.also) for ending in ("", "s")]


# fmt: off
TOPICS: dict[str, tuple[Term, ...]] = {
    "Everywhere": (
        Term("γ", "Gamma: the most days that an aircraft may fly from one maintenance to the next."),
        Term("counter", "The day that an aircraft is on since its last maintenance. It is 1 after a night "
             "with maintenance, grows by 1 with each other night, and may never pass γ."),
        Term("base", "An airport where aircraft can be maintained."),
        Term("routing", "A plan that says which aircraft flies what, with every counter kept within γ."),
        Term("feasible", "Some routing keeps all the rules."),
        Term("infeasible", "It is proved that no routing keeps all the rules."),
        Term("undecided", "The time ran out before either a routing or a proof that there is none was "
             "found."),
        Term("instance", "One problem to solve: a network or a schedule, with its bases and γ."),
        Term("overdue", "An aircraft is overdue when its counter is above γ."),
        Term("ferry", "A flight without passengers, made only to move an aircraft.",
             ("ferry line", "ferries")),
        Term("NP-complete", "As hard as any problem whose answers are easy to check. Nobody knows a method "
             "that is fast on every instance.", ("NP-hard",)),
        Term("polynomial", "Fast in theory: the work grows no faster than a fixed power of the input's "
             "size."),
    ),
    "Every day the same": (
        Term("digraph", "A directed graph: points, called vertices, joined by arrows, called arcs."),
        Term("vertex", "A point of a graph. Where every day is the same, it is an airport.",
             ("vertices",), marked=False),
        Term("arc", "An arrow of a graph. Where every day is the same, it is one line of flying.",
             marked=False),
        Term("line of flying", "One aircraft's whole day, from the airport where it wakes to the one where "
             "it sleeps.", ("lines of flying",)),
        Term("loop", "An arc that ends where it starts: a day that brings the aircraft back."),
        Term("parallel arcs", "Arcs with the same start and the same end."),
        Term("balanced", "As many arcs enter each vertex as leave it.", ("unbalanced",)),
        Term("indegree", "The number of arcs that enter a vertex."),
        Term("outdegree", "The number of arcs that leave a vertex."),
        Term("trip", "The arcs that an aircraft flies from one base to the next: at most γ of them."),
        Term("successor", "The arc that an aircraft flies on the day after a given one."),
        Term("closed walk", "Arcs in a row that end where they began. An arc may come more than once."),
        Term("circuit", "A closed walk that uses no arc twice. Its aircraft follow each other round it, "
             "one on each arc.", ("closed trail",)),
        Term("decomposition", "A split of all the arcs into circuits, each of which reaches a base at least "
             "every γ arcs."),
        Term("period", "The number of days after which the counters on all the arcs repeat."),
        Term("periodic", "Each aircraft repeats a closed walk for ever."),
        Term("strongly periodic", "Periodic, and no aircraft flies an arc twice in one round of its walk."),
        Term("absolutely periodic", "Each arc is always followed by the same arc. Such a routing is a "
             "decomposition into circuits."),
        Term("Euler tour", "A decomposition with a single circuit, so every aircraft flies every arc."),
        Term("inner arc", "An arc with no base at either end."),
        Term("graph H", "The graph that decides γ = 4. It joins each inner arc to its two ends, which may "
             "need it for the middle of a four-day trip.", ("H-graph",)),
        Term("demand", "The number of aircraft that must pass an airport in the middle of a four-day trip."),
        Term("covering set", "A way to give each inner arc to at most one of its ends in the graph H, so "
             "that every demand is met.", ("b-matching",)),
        Term("augmenting path", "A chain of exchanges in the graph H that meets one more unit of demand, "
             "and loses none."),
        Term("Hall violator", "Vertices of the graph H that together demand more inner arcs than are "
             "joined to them. It proves that there is no routing."),
        Term("arc frequency", "The share of days on which an arc is flown with a given counter.",
             ("arc frequencies",)),
        Term("relaxation", "The same problem with fractions of aircraft allowed. If even that has no "
             "answer, the real problem has none."),
    ),
    "Schedules": (
        Term("leg", "One flight, with its airports and its times of departure and arrival."),
        Term("route", "The legs that one aircraft flies, in order.", marked=False),
        Term("tail", "One particular aircraft, named by the registration on its tail.", marked=False),
        Term("fleet", "All the aircraft.", marked=False),
        Term("turn", "The least time on the ground between two legs of one aircraft.", marked=False),
        Term("connection", "Two legs that one aircraft flies one after the other."),
        Term("night", "The moment at which one day ends and counters change: 03:00, unless another is set.",
             marked=False),
        Term("horizon", "The nights from the one before the first departure to the one after the last "
             "arrival."),
        Term("window", "The hours of each day in which a base can do maintenance."),
        Term("check", "Maintenance: one unbroken stay at a base that overlaps its window for long enough.",
             marked=False),
        Term("tail swap", "Two aircraft that are at one airport together exchange the rest of their "
             "routes."),
        Term("quiet nights", "Nothing moves at a base during its window, and a check takes all of it. "
             "Maintenance then just means sleeping at a base."),
        Term("open ends", "Nights before an aircraft's first leg and after its last are not counted, since "
             "the file is only a cut from a longer story."),
        Term("closed ends", "Every night of the schedule counts for every aircraft, even while it stands "
             "idle."),
        Term("overdue night", "A night after which one aircraft's counter is above γ."),
        Term("lower bound", "A number that, as has been proved, no answer can go below."),
        Term("capacity", "The most checks that a base can make in one night."),
        Term("cycle", "One take-off and landing. An airline may limit the cycles between checks.",
             marked=False),
        Term("pinned", "A pinned leg must be flown by the aircraft that it names."),
        Term("planned stay", "A span of time that an aircraft must spend on the ground at a given airport."),
        Term("type", "A kind of aircraft. A leg may ask for one, and a base may serve only some.",
             marked=False),
        Term("flying hours", "The time that an aircraft has spent in the air since its last check."),
        Term("spare aircraft", "An aircraft beyond the fewest that the timetable needs."),
        Term("rotation", "In a timetable that repeats, a round of legs that its aircraft fly again and "
             "again."),
    ),
    "Pebbles and paths": (
        Term("acyclic", "No path of the graph returns to where it began."),
        Term("source", "A vertex with one arc out and none in. One path starts there."),
        Term("sink", "A vertex with one arc in and none out. One path ends there."),
        Term("day arc", "An arc that leaves the counter as it is."),
        Term("night arc", "An arc that adds 1 to the counter: a night without maintenance."),
        Term("maintenance arc", "An arc that sets the counter back to 1: a night with maintenance."),
        Term("ground arc", "An arc that stands for an aircraft waiting at an airport."),
        Term("partition", "A split of all the arcs into paths from a source to a sink. It is valid if no "
             "counter passes γ."),
        Term("layer", "The vertices of one day: those reached after the same number of nights."),
        Term("pebble", "A piece in the game. It stands for an aircraft, and carries its counter."),
        Term("fire", "A vertex fires when it holds a pebble for each arc out. It sends one along each."),
        Term("configuration", "How the counters stand after a step: which counters are on which vertices."),
        Term("configuration graph", "All the configurations, joined by the legal moves. A win is a path "
             "through it."),
        Term("dominated", "Another configuration has no higher counters on any vertex, so it is at least as "
             "good."),
        Term("reduction", "A translation of one problem into another that keeps the answer."),
        Term("commodity", "One kind of traffic, which needs some paths from its own start to its own end.",
             ("commodities",)),
        Term("gadget", "A small piece that a reduction adds in order to enforce one rule."),
    ),
}
# fmt: on
TERMS = tuple(term for terms in TOPICS.values() for term in terms)
_MARKED = {spelling: term for term in TERMS if term.marked for spelling in term.spellings}


@cache
def _pattern() -> re.Pattern[str]:
    longest_first = sorted(_MARKED, key=len, reverse=True)
    return re.compile(rf"(?<![\w-])(?ai:{'|'.join(map(re.escape, longest_first))})(?![\w-])")


def mentions(text: str) -> list[tuple[int, int, Term]]:
    """Where each marked term starts and ends in a text."""
    return [(*found.span(), _MARKED[found[0].lower()]) for found in _pattern().finditer(text)]


def terms_in(text: str) -> dict[str, Term]:
    """The marked terms that a text uses, by their spelling there, in lower case.

    >>> {spelling: term.name for spelling, term in terms_in("Inner arcs touch no base.").items()}
    {'inner arcs': 'inner arc', 'base': 'base'}
    """
    return {text[start:end].lower(): term for start, end, term in mentions(text)}


def glossary_page() -> str:
    """The text of docs/glossary.md, which `python -m explorer_core.glossary` prints."""
    lines = [
        "# Glossary",
        "",
        "In the app, point at a word with a dotted line, or tab to it, to see its definition.",
    ]
    for topic, terms in TOPICS.items():
        lines += ["", f"## {topic}", "", "| term | meaning |", "|---|---|"]
        lines += [f"| {term.name} | {term.definition} |" for term in terms]
    source = "This page is made from `explorer_core/glossary.py`, by `python -m explorer_core.glossary`."
    return "\n".join([*lines, "", source, ""])


if __name__ == "__main__":
    print(glossary_page(), end="")
