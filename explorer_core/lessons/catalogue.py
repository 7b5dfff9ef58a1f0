"""The lessons in order, and the address of a place in one."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from explorer_core.errors import InputError, suggest_name
from explorer_core.lessons import airline, counters, gamma_five, graph_h, hardness, pebbles, small_gamma
from explorer_core.lessons.model import Lesson, Step

LESSONS: dict[str, Lesson] = {
    module.LESSON.name: module.LESSON
    for module in (counters, small_gamma, graph_h, gamma_five, pebbles, hardness, airline)
}


class Place(NamedTuple):
    """A step of a lesson. The seed matters only to an exercise."""

    name: str
    number: int = 1
    seed: int = 1

    @property
    def lesson(self) -> Lesson:
        return LESSONS[self.name]

    @property
    def following(self) -> Place | None:
        """The next step, or after a recap the next lesson's first."""
        if self.number < self.lesson.length:
            return Place(self.name, self.number + 1)
        later = list(LESSONS)[self.lesson_number :]
        return Place(later[0]) if later else None

    @property
    def lesson_number(self) -> int:
        return list(LESSONS).index(self.name) + 1

    @property
    def step(self) -> Step:
        return _step_at(self)

    @property
    def address(self) -> dict[str, str]:
        seed = {"seed": str(self.seed)} if self.lesson.is_exercise(self.number) else {}
        return {"lesson": self.name, "step": str(self.number), **seed}

    @classmethod
    def at(cls, address: Mapping[str, str]) -> Place:
        """The place that an address names. Raises InputError for an unknown lesson or step.

        >>> Place.at({"lesson": "counters", "step": "2"})
        Place(name='counters', number=2, seed=1)
        """
        name, step, seed = address["lesson"], address.get("step", "1"), address.get("seed", "1")
        if name not in LESSONS:
            raise InputError(f'there is no lesson "{name}". {suggest_name(name, LESSONS)}', "The link")
        length = LESSONS[name].length
        if step not in map(str, range(1, length + 1)):
            raise InputError(f'that lesson has steps 1 to {length}, and no step "{step}".', "The link")
        if not (seed.isdecimal() and len(seed) < 10):
            raise InputError(f'the seed must be a whole number of up to 9 digits, not "{seed}".', "The link")
        return cls(name, int(step), int(seed) if LESSONS[name].is_exercise(int(step)) else 1)


@lru_cache(maxsize=256)
def _step_at(place: Place) -> Step:
    return place.lesson.step(place.number, place.seed)
