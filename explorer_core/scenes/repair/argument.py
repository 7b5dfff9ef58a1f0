"""A reason as people read it: one plain sentence, then its argument as short steps or a small table."""

from __future__ import annotations

import contextlib
import re

from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Reason
from explorer_core.scenes.repair.argument_parts import Argument, when
from explorer_core.scenes.repair.digraph_arguments import DIGRAPH_WORDS
from explorer_core.scenes.repair.schedule_arguments import SCHEDULE_WORDS
from explorer_core.schedule.instance import Schedule

__all__ = ["Argument", "argument_of", "spoken"]

# What the solver adds to any reason when an Euler tour was asked for.
_NO_CIRCUITS = re.compile(r"There is no decomposition into circuits either\.$")
_MOMENT = re.compile(r"(?<![\w-])\d{4}-\d\d-\d\d[ T]\d\d:\d\d(?![\w:])")


def argument_of(instance: Instance, reason: Reason) -> Argument:
    """The argument of a reason. One of a type with no words here is its message, sentence by sentence.

    >>> argument_of(PeriodicInstance(), Reason("new", "It fails at 2026-03-04 06:35. That is all."))[:2]
    ('It fails at Wed 4 Mar 06:35.', ['That is all.'])
    """
    # A reason from a saved answer may lack the details that its words need.
    with contextlib.suppress(KeyError, IndexError):
        if isinstance(instance, PeriodicInstance):
            argument = DIGRAPH_WORDS[reason.type](instance, reason)
            return argument._replace(steps=argument.steps + _NO_CIRCUITS.findall(reason.message))
        # Under airline rules, or in a timetable that repeats, the message says more than these words would.
        if isinstance(instance, Schedule) and not (instance.rules or instance.repeats):
            return SCHEDULE_WORDS[reason.type](instance, reason)
    first, *steps = sentences(spoken(reason.message), [*reason.vertices, *reason.arcs]) or [""]
    return Argument(first, steps)


def spoken(text: str) -> str:
    """The text with its moments as people say them."""

    def said(found: re.Match[str]) -> str:
        try:
            return when(found[0])
        except ValueError:
            return found[0]

    return _MOMENT.sub(said, text)


def sentences(text: str, names: list[str]) -> list[str]:
    """The sentences of a text, in which these names may hold a full stop.

    >>> sentences("It fails at St. Louis. So there.", ["St. Louis"])
    ['It fails at St. Louis.', 'So there.']
    """
    whole_names = [re.escape(name) for name in names if ". " in name]
    stops = re.finditer("|".join([*whole_names, r"(?P<stop>\. )"]), text)
    ends = [found.end() for found in stops if found["stop"]]
    parts = (text[start:end].strip() for start, end in zip([0, *ends], [*ends, None], strict=True))
    return [part for part in parts if part]
