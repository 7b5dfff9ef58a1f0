"""A lesson's questions, and a learner's way through them. Every answer, right or wrong, says why."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from explorer_core.instances import Instance
from explorer_core.scenes.model import Colour, Scene


class Sought(NamedTuple):
    """A frame, known by how its heading starts and what it lights. `shift` moves on from it, or back."""

    heading: str = ""
    lit: tuple[str, ...] = ()
    shift: int = 0

    def place_in(self, scene: Scene) -> int | None:
        for place, frame in enumerate(scene.frames):
            if frame.heading.startswith(self.heading) and set(self.lit) <= set(frame.lit):
                return min(max(place + self.shift, 0), len(scene.frames) - 1)
        return None


@dataclass(frozen=True)
class Answer:
    """An answer, given by the button with its `label` or by a click on one of its `elements`.

    The picture then explains it: it says `why`, lights what is `lit`, and writes the `badges` on their
    elements. An answer with an `instance` is explained by showing that instance, solved.
    """

    label: str
    is_right: bool
    why: str
    elements: tuple[str, ...] = ()
    lit: Iterable[str] = ()
    badges: Mapping[str, str] = field(default_factory=dict)
    instance: Instance | None = None


@dataclass(frozen=True)
class Question:
    """A question about the frame `at`, or with None about the bare picture.

    `lit`, `badges` and `colours` mark what it speaks of. With `find_all`, it takes every right answer.
    It `hides_tokens` where they would give the answer away.
    """

    prompt: str
    answers: list[Answer]
    at: Sought | None = None
    lit: Iterable[str] = ()
    find_all: bool = False
    badges: Mapping[str, str] = field(default_factory=dict)
    colours: Mapping[str, Colour] = field(default_factory=dict)
    hides_tokens: bool = False

    @property
    def right(self) -> list[int]:
        return [number for number, answer in enumerate(self.answers) if answer.is_right]

    @property
    def changes_instance(self) -> bool:
        return self.answers[0].instance is not None

    def missing(self, picked: Iterable[int]) -> int:
        """How many more right answers it takes."""
        found = len(set(picked).intersection(self.right))
        return len(self.right) - found if self.find_all else int(not found)


class Progress(NamedTuple):
    """The `number` of the question on show, from 0, and the answers `picked` so far.

    A number past the last question means that the page's own scene plays on.
    """

    number: int = 0
    picked: tuple[int, ...] = ()

    def after(self, choice: str) -> Progress:
        """A choice is "question.answer", or the number of the question to go on to."""
        number, _, answer = choice.partition(".")
        if not answer:
            return Progress(int(number))
        return Progress(self.number, (*self.picked, int(answer))) if int(number) == self.number else self


def numbered(elements: Iterable[str]) -> dict[str, str]:
    """Badges that count these elements from 1.

    >>> numbered(["a:a1", "a:a2"])
    {'a:a1': '1', 'a:a2': '2'}
    """
    return {element: str(number) for number, element in enumerate(elements, start=1)}


def how_many(offered: Iterable[int], right: int, why: str, badges: Mapping[str, str]) -> list[Answer]:
    """Numbers as answers. Whichever is picked, the picture does the count."""
    return [Answer(str(each), each == right, why, (), list(badges), badges) for each in offered]
