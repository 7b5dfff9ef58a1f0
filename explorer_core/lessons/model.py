"""What a lesson is made of. Steps are built on demand, since their answers come from running a solver."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeVar

from explorer_core.instances import Instance
from explorer_core.lessons.questions import Question, Sought
from explorer_core.samples import sample

InstanceT = TypeVar("InstanceT", bound=Instance)


class Task(NamedTuple):
    """One of the pages' own games: its `goal`, and the `moral` that the bar draws once it is reached."""

    game: Literal["route", "match", "pebbles"]
    goal: str
    moral: str


@dataclass(frozen=True)
class Step:
    """A text above a page's picture, with `questions` about it, or a `task` in it, or neither.

    `text` is Markdown, and defines a term by setting it in bold. `settings` are the page's own, by their
    names in a link. The player opens at `start`; where there are questions, it leads up to the first from
    there. After the last one it offers to play on, if the step `plays_on`, as far as `until`.
    """

    text: str
    page: str
    instance: Instance
    settings: Mapping[str, object] = field(default_factory=dict)
    questions: Sequence[Question] = ()
    task: Task | None = None
    start: Sought | None = None
    plays_on: bool = True
    until: Sought | None = None


@dataclass(frozen=True)
class Lesson:
    """Some `steps`, then `exercises`, which are made from a seed, then the `recap`. `name` is its address."""

    name: str
    title: str
    summary: str
    steps: tuple[Callable[[], Step], ...]
    exercises: tuple[Callable[[int], Step], ...]
    recap: Callable[[], Step]

    @property
    def length(self) -> int:
        return len(self.steps) + len(self.exercises) + 1

    def is_exercise(self, number: int) -> bool:
        return len(self.steps) < number < self.length

    def step(self, number: int, seed: int = 1) -> Step:
        """Steps count from 1, and run on through the exercises to the recap."""
        if not self.is_exercise(number):
            return self.recap() if number == self.length else self.steps[number - 1]()
        step = self.exercises[number - len(self.steps) - 1](seed)
        # A generator's name and description say what the answer is.
        name = f"Exercise, seed {seed}"
        return replace(step, instance=replace(step.instance, name=name, description=""))


def bullets(*points: str) -> str:
    return "\n".join(f"- {point}" for point in points)


def lesson_sample(name: str, kind: type[InstanceT], gamma: int | None = None) -> InstanceT:
    """A sample without its description, which would give answers away."""
    instance = sample(name)
    assert isinstance(instance, kind)
    return replace(instance, description="", gamma=gamma or instance.gamma)
