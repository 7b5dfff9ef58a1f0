"""The strip and the list as HTML. The templates escape every value, so users' names stay text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from explorer_core.diagnosis import Diagnosis
from explorer_core.phrases import count
from explorer_core.scenes.repair.spots import Spot, Strip, grouped, outcome_of
from explorer_core.schedule.times import spoken_text

MOST_GROUPS_LISTED = 300
MOST_TABLE_ROWS = 12


@cache
def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("explorer_core.scenes.repair"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "count": count,
        "outcome_of": outcome_of,
        "spoken_text": spoken_text,
        "MOST_TABLE_ROWS": MOST_TABLE_ROWS,
    }
    return environment


def _parts() -> Any:
    return templates().get_template("parts.html.jinja").module


def strip_html(strip: Strip, chosen: str) -> str:
    return str(_parts().strip(strip, chosen, live=True))


def list_html(spots: Sequence[Spot], diagnosis: Diagnosis, chosen: str, is_curing: bool) -> str:
    """The list of spots, with the `chosen` one open. While it `is_curing`, any may yet get cures."""
    groups = grouped(spots)
    left_out = sum(len(group.spots) for group in groups[MOST_GROUPS_LISTED:])
    return str(_parts().spot_list(groups[:MOST_GROUPS_LISTED], left_out, diagnosis, chosen, is_curing))
