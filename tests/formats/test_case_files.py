"""Files as people have them, read through the command line. `expected.json` has the right readings."""

import json
from datetime import datetime

import pytest

from explorer_core import load
from explorer_core.cli import run
from explorer_core.schedule.times import to_datetime
from tests.support import CASES

FILES = CASES / "files"
EXPECTED = json.loads((FILES / "expected.json").read_text(encoding="utf-8"))


def minute(moment: datetime):
    return moment.strftime("%Y-%m-%dT%H:%M")


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_a_file_is_read_rightly_or_refused_with_the_cause(case, tmp_path, capsys):
    written = tmp_path / "read.json"
    status = run(["convert", str(FILES / case["file"]), "-o", str(written), *case["flags"]])
    message = capsys.readouterr().err.replace(str(FILES / case["file"]), "")
    if status:
        assert status == 2
        assert any(word in " ".join(message.split()) for word in case.get("or_refusal_naming", ())), message
    elif "arcs" in case:
        assert sorted([arc.origin, arc.destination] for arc in load(written).arcs) == sorted(case["arcs"])
    else:
        legs = [
            [
                leg.origin,
                leg.destination,
                *(minute(to_datetime(time)) for time in (leg.departure, leg.arrival)),
            ]
            for leg in load(written).legs
        ]
        assert sorted(legs) == sorted(case["legs"])
