"""What a card says of a finding, and the samples that need repair."""

from __future__ import annotations

from functools import cache
from typing import Literal, NamedTuple

from explorer_core.instances import Instance
from explorer_core.phrases import count
from explorer_core.repair.suggestions import Change, DeadEnd, Suggestion
from explorer_core.result import Reason
from explorer_core.samples import samples_of
from explorer_core.scenes.repair.argument import sentences, spoken
from explorer_core.solving import solve

SUBJECTS: dict[Change, str] = {
    "gamma": "A higher γ",
    "bases": "New bases",
    "aircraft": "Extra aircraft",
    "ferry": "Ferry flights",
    "spares": "Spare aircraft",
    "capacity": "Hangar slots",
    "hours": "More hours between checks",
    "cycles": "More cycles between checks",
    "duties": "Fewer pins, or less planned ground time",
    "ends": "Open ends",
}
_NOUNS: dict[Change, str] = {
    "bases": "base",
    "aircraft": "aircraft",
    "ferry": "ferry flight",
    "spares": "spare aircraft",
    "capacity": "hangar slot",
    "hours": "hour",
    "cycles": "cycle",
}


class Card(NamedTuple):
    """One finding as the page shows it. `standing` says how far it is proved."""

    title: str
    text: str
    standing: Literal[
        "proved least", "not proved least", "cannot mend it", "none found", "no change to the flights"
    ]
    can_apply: bool = False


def card_of(finding: Suggestion[Instance] | DeadEnd, gamma: int, reason: Reason | None = None) -> Card:
    """The card of a finding. The `reason` stands beside the cards, so they repeat only its first sentence."""
    if isinstance(finding, DeadEnd):
        text = finding.message
        if reason is not None:
            text = text.replace(reason.message, "".join(sentences(reason.message, reason.vertices)[:1]))
        return Card(
            SUBJECTS[finding.change], spoken(text), "cannot mend it" if finding.proved else "none found"
        )
    standing: Literal["proved least", "not proved least"]
    standing = "proved least" if finding.proved_least else "not proved least"
    if finding.change == "ends":
        title = "Switch to open ends" + f", with γ = {finding.size}" * (finding.size != gamma)
        return Card(title, finding.message, "no change to the flights", True)
    if finding.change == "duties" and finding.size:
        return Card(f"Drop {count(finding.size, 'fixed plan')}", finding.message, standing, True)
    if finding.change != "gamma":
        title = (
            f"Add {count(finding.size, _NOUNS[finding.change])}" if finding.size else SUBJECTS[finding.change]
        )
        return Card(title, spoken(finding.message), standing, bool(finding.size))
    least = finding.result.gamma
    if least > gamma:
        return Card(f"Raise γ to {least}", finding.message, standing, True)
    if least < gamma:
        slack = f"There is nothing to mend, and {count(gamma - least, 'day')} to spare."
        return Card(f"Lower γ to {least}", f"{slack} {finding.message}", standing, True)
    title = "No slack" if finding.proved_least else "No slack found"
    return Card(title, f"There is nothing to mend. {finding.message}", standing)


@cache
def infeasible_samples() -> dict[str, Instance]:
    samples = samples_of("periodic", "schedule")
    return {name: instance for name, instance in samples.items() if solve(instance).status == "infeasible"}
