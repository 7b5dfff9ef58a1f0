"""An uploaded file with the user's answers, which outlive the page."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import Choice, FlightOffer
from explorer_core.formats.tables.columns import IGNORE
from explorer_core.formats.upload import Attempt
from explorer_core.ui.widgets import bound


@dataclass
class Upload:
    """A file and the form's values. `options` change how it is read; `gamma`, `bases` and `open_ends` do not.

    `asked` has each question that the file has raised, and `doubt` says why its columns are only a guess.
    `turn` is the shortest turn that its tails suggest, and why.
    """

    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    asked: dict[str, Choice] = field(default_factory=dict)
    offer: FlightOffer | None = None
    doubt: str = ""
    turn: tuple[int, str] | None = None
    gamma: int | None = None
    bases: list[str] | None = None
    open_ends: bool = True

    def __post_init__(self) -> None:
        self.digest = hashlib.blake2b(self.data, digest_size=16).hexdigest()

    def answer(self, **answers: Any) -> None:
        self.options = replace(self.options, **answers)

    def widget(self, option: str, convert: Callable[[Any], Any] = lambda value: value) -> dict[str, Any]:
        """Arguments for a widget that shows and sets one option."""
        value = getattr(self.options, option)
        return bound(f"upload_{option}", value, lambda new: self.answer(**{option: convert(new)}))

    def own_widget(self, name: str, value: object) -> dict[str, Any]:
        """Arguments for a widget that shows a value, and sets the attribute of that name."""
        return bound(f"upload_{name}", value, lambda new: setattr(self, name, new))

    def learn_from(self, attempt: Attempt) -> bool:
        """Note what a try has shown, and fill in its best guesses. Returns whether to read the file again."""
        before, choice = self.options, attempt.choice
        self.offer = attempt.offer or self.offer
        if attempt.columns is not None:
            self.asked["columns"] = attempt.columns
        if choice is not None:
            self.asked[choice.option] = choice
            if choice.guess.keys() - before.columns.keys():
                outcome = (
                    "It was left out for now"
                    if choice.guess.keys() == {IGNORE}
                    else "The best guess is filled in"
                )
                self.doubt = f"{choice.question} {outcome}"
                self.answer(columns={**choice.guess, **before.columns})
            # Any week will do for a timetable with no period, but not for days of an unknown month.
            if choice.option == "dates" and attempt.offer and attempt.offer.period:
                self.answer(dates=next(iter(choice.candidates)))
        if attempt.reading and attempt.offer and attempt.offer.turn is not None and self.turn is None:
            warning = next(text for text in attempt.reading.warnings if "--min-turn" in text)
            self.turn = attempt.offer.turn, warning.partition(". ")[0]
            if before.min_turn is None:
                self.answer(min_turn=attempt.offer.turn)
        return self.options != before
