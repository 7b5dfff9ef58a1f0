import json

import pytest

from explorer_core import save
from explorer_core.cli import run
from tests.schedule.tiny import at, schedule_of
from tests.support import ROOT

SAMPLES = ROOT / "sample_instances"


@pytest.fixture
def command(capsys):
    def call(name, file, *flags):
        status = run([name, str(SAMPLES / file), *map(str, flags)])
        return status, *capsys.readouterr()

    return call


def test_json_has_the_answer_fields_and_what_is_added(command):
    status, out, _ = command("repair", "schedule-stranded.json", "--json")
    answer = json.loads(out)
    assert status == 0 and out == command("repair", "schedule-stranded.json", "--json")[1]
    assert [answer[key] for key in ("format", "kind", "gamma", "status")] == [1, "schedule", 3, "infeasible"]
    assert (answer["min_gamma"], answer["add_bases"], answer["add_aircraft"]) == (4, ["ISLE"], None)
    assert [(leg["from"], leg["to"]) for leg in answer["add_ferries"]] == [("ISLE", "HUB"), ("HUB", "ISLE")]


def test_new_bases_take_the_window_that_the_bases_flag_would_give(command):
    flags = ("--window", "09:00-17:00", "--duration", 60)
    answer = json.loads(command("repair", "schedule-stranded.json", "--json", *flags)[1])
    assert answer["new_bases"] == [{"airport": "ISLE", "opens": "09:00", "closes": "17:00", "duration": 60}]
    assert command("solve", "schedule-stranded.json", "--bases", "HUB,ISLE", *flags)[0] == 0


@pytest.mark.parametrize("change", ["gamma", "bases", "ferry"])
def test_an_applied_change_is_feasible(command, tmp_path, change):
    assert command("repair", "schedule-stranded.json", "--apply", change, "-o", tmp_path / "out.json")[0] == 0
    assert command("solve", tmp_path / "out.json")[0] == 0


def test_a_change_that_cannot_mend_it_writes_nothing(command, tmp_path):
    status, _, err = command("repair", "schedule-stranded.json", "--apply", "aircraft", "-o", tmp_path / "o")
    assert status == 1 and "not written" in err and not list(tmp_path.iterdir())


def test_a_partition_instance_has_a_smallest_gamma(command):
    for gamma, verdict in ((1, "infeasible"), (2, "infeasible"), (9, "feasible")):
        answer = json.loads(command("repair", "partition-shared-head.json", "--json", "--gamma", gamma)[1])
        assert (answer["min_gamma"], answer["min_gamma_proved"], answer["add_bases"]) == (3, True, None)
        assert answer["status"] == verdict


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["periodic-1-two-bases.json"], 0, "needs no new base"),
        (["periodic-unbalanced.json"], 1, "--ferry"),
        (["commodity-no.json"], 2, "nothing to repair"),
        (["formats/flights.csv", "--gamma", 3], 2, "--bases"),
        (["periodic-1-two-bases.json", "--apply", "gamma"], 2, "go together"),
        (["periodic-1-two-bases.json", "--apply", "aircraft", "-o", "unused.json"], 2, "not a change"),
        (["schedule-week.json", "--gamma", 2, "--time-limit", 1e-9], 3, "Undecided"),
    ],
)
def test_exit_status(command, arguments, status, words):
    found, out, err = command("repair", *arguments)
    assert found == status and words in out + err


def test_the_edges_are_named_first_where_they_are_to_blame(command, tmp_path):
    file, out = tmp_path / "in.json", tmp_path / "out.json"
    save(schedule_of(3, [("B", "P", at(0, 8), at(0, 9)), ("B", "B", at(6, 8), at(6, 9))]), file)
    assert "only the file's edges are to blame. Add --ends open" in command("repair", file)[1].splitlines()[1]
    assert json.loads(command("repair", file, "--json")[1])["open_ends"]["gamma"] == 3
    assert command("repair", file, "--apply", "ends", "-o", out)[0] == command("solve", out)[0] == 0


def test_an_airline_rule_can_be_eased_and_is_kept_in_the_file(command, tmp_path):
    flags, out = ("--gamma", 4, "--max-cycles", 1), tmp_path / "out.json"
    answer = json.loads(command("repair", "schedule-stranded.json", "--json", *flags)[1])
    assert (answer["format"], answer["min_gamma"], answer["min_gamma_proved"]) == (2, None, True)
    assert command("repair", "schedule-stranded.json", *flags, "--apply", "cycles", "-o", out)[0] == 0
    assert json.loads(out.read_text())["max_cycles"] == 1 + answer["add_cycles"]
    assert command("solve", out)[0] == 0
