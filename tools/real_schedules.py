"""Where the real airline files are, and the cases made from them, for the tests and the benchmarks.

The files are not part of the repository. The bases are assumptions, not the airlines' practice.
"""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple

from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.schedule.instance import Schedule

# Outside the clone, so that the files can't be committed, and several clones can use one copy.
_DEFAULT_FOLDER = Path(__file__).resolve().parents[2] / "shared" / "data"
DATA_FOLDER = Path(os.environ.get("AIRCRAFT_ROUTING_DATA", _DEFAULT_FOLDER))
WEEK = "2023-03-01..2023-03-07"


class KnownAnswer(NamedTuple):
    """Feasible at `least_gamma`, and infeasible at one less."""

    name: str
    file: str
    dates: str | None
    clock: str
    bases: str
    legs: int
    fleet: int
    least_gamma: int

    def read(self) -> Schedule:
        options = ReadOptions(
            gamma=self.least_gamma, bases=tuple(self.bases.split(",")), dates=self.dates, clock=self.clock
        )
        schedule = read_file(DATA_FOLDER / self.file, options).instance
        assert isinstance(schedule, Schedule)
        return schedule


KNOWN_ANSWERS = (
    KnownAnswer("HA-week", "HA_2023-3.csv", WEEK, "UTC-10:00", "HNL", 1494, 48, 5),
    KnownAnswer("HA-month", "HA_2023-3.csv", None, "UTC-10:00", "HNL,LAX", 6814, 52, 6),
    KnownAnswer("G4-week", "G4_2023-3.csv", WEEK, "UTC-05:00", "LAS,AZA,SFB,PGD,PIE,CVG", 2258, 106, 7),
    KnownAnswer("F9-week", "F9_2023-3.csv", WEEK, "UTC-07:00", "DEN,MCO,LAS,PHL", 3247, 111, 4),
    KnownAnswer("F9-month", "F9_2023-3.csv", None, "UTC-05:00", "DEN,MCO,LAS,PHL", 14461, 115, 4),
)


class Month(NamedTuple):
    """A whole month at one γ, with closed ends."""

    file: str
    gamma: int
    clock: str | None
    bases: str

    @property
    def name(self) -> str:
        return self.file.partition(".")[0]

    def read(self, ends: str = "closed") -> Schedule:
        bases = tuple(self.bases.split(","))
        options = ReadOptions(gamma=self.gamma, bases=bases, clock=self.clock, min_turn=30, ends=ends)
        schedule = read_file(DATA_FOLDER / self.file, options).instance
        assert isinstance(schedule, Schedule)
        return schedule


_FRONTIER = "UTC-05:00", "DEN,MCO,LAS,PHL"
_HAWAIIAN = "UTC-10:00", "HNL,LAX"
_ALLEGIANT = "UTC-05:00", "LAS,AZA,SFB,PGD,PIE,CVG"

# The first four are infeasible. On the others, tail swaps stall one overdue night from a routing.
HARD_MONTHS = (
    Month("F9_2023-3.csv", 3, *_FRONTIER),
    Month("HA_2023-3.csv", 4, *_HAWAIIAN),
    Month("HA_2022-9.csv.gz", 4, *_HAWAIIAN),
    Month("G4_2023-3.csv", 4, *_ALLEGIANT),
    Month("G4_2022-1.csv.gz", 8, *_ALLEGIANT),
    Month("G4_2022-6.csv.gz", 9, *_ALLEGIANT),
    Month("G4_2022-6.csv.gz", 8, *_ALLEGIANT),
    Month("F9_2022-2.csv.gz", 4, *_FRONTIER),
)
SOUTHWEST = Month("WN_2008-01.csv.gz", 4, None, "DAL,HOU,PHX,MDW,DEN,MCO,LAS,BWI,OAK")
