import json
import os
import subprocess
import sys

import pytest

from explorer_core import load
from explorer_core.cli import run
from explorer_core.samples import sample_names
from tests.support import CASES, ROOT, real_file

SAMPLES = ROOT / "sample_instances"
TWO_BASES = SAMPLES / "periodic-1-two-bases.json"


@pytest.fixture
def command(capsys):
    def call(*words):
        status = run([str(word) for word in words])
        return status, *capsys.readouterr()

    return call


@pytest.mark.parametrize(
    ("case", "flags", "status"),
    [
        ("hall-violator", [], 1),
        ("hall-violator", ["--gamma", 5], 1),
        ("hall-violator", ["--gamma", 6], 0),
        ("hall-violator", ["--bases", "B,P"], 0),
        ("hall-violator", ["--bases", ""], 1),
        ("no-euler-tour", [], 0),
        ("no-euler-tour", ["--euler-tour"], 1),
        ("no-euler-tour", ["--euler-tour", "--gamma", 4], 0),
        ("period-two", [], 0),
        ("period-two", ["--method", "mip"], 0),
        ("swap-needed", [], 0),
        ("swap-needed", ["--method", "pebble"], 0),
        ("swap-needed", ["--gamma", 1], 1),
        ("red-eye", [], 1),
        ("red-eye", ["--gamma", 3], 0),
        ("waiting-vertex", ["--method", "pebble"], 0),
        ("shared-head", ["--method", "mip"], 1),
    ],
)
def test_the_exit_status_is_the_known_answer(command, case, flags, status):
    assert command("solve", CASES / f"{case}.json", *flags)[0] == status


@pytest.mark.parametrize("name", sample_names())
def test_every_sample_is_solved_verified_and_exported(command, tmp_path, name):
    file, saved = SAMPLES / f"{name}.json", tmp_path / "answer.json"
    _, text, _ = command("solve", file, "--json")
    answer = json.loads(text)
    assert {"format", "kind", "gamma", "method", "status"} <= answer.keys()
    saved.write_text(text, encoding="utf-16")
    unprovable = answer.get("reason", {}).get("type") == "exhaustive"
    assert command("verify", file, saved)[0] == (3 if unprovable else 0)
    assert command("export", file, "-o", tmp_path / "page.html")[0] == 0
    assert '"frames":[{' in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_answers_have_the_documented_fields(command):
    reason = json.loads(command("solve", CASES / "hall-violator.json", "--json")[1])["reason"]
    assert reason["type"] == "hall-violator"
    assert len(reason["sides"]) == len(reason["vertices"])
    assert json.loads(command("solve", CASES / "period-two.json", "--json")[1])["period"] == 2
    route = json.loads(command("solve", CASES / "swap-needed.json", "--json")[1])["routes"][1]
    assert route.keys() == {"aircraft", "start", "legs", "checks"}
    assert route["checks"][0] == {"base": "B", "from": "2026-01-04T22:00", "to": "2026-01-05T06:00"}


def test_verify_refuses_a_wrong_answer_and_a_file_that_is_no_answer(command, tmp_path):
    saved = tmp_path / "answer.json"
    saved.write_text(command("solve", TWO_BASES, "--json")[1], encoding="utf-8")
    status, text, _ = command("verify", TWO_BASES, saved, "--gamma", 3)
    assert (status, text.split(".")[0]) == (1, "Invalid")
    for content, cause in (("{", "line 1"), ('{"format": 3}', "upgrade"), ("[]", "not an answer")):
        saved.write_text(content)
        status, _, errors = command("verify", TWO_BASES, saved)
        assert status == 2
        assert cause in errors and "answer.json" in errors


@pytest.mark.parametrize(
    ("words", "mention"),
    [
        (["solve", "{arcs}"], "--gamma"),
        (["solve", "{arcs}", "--gamma", 2], "--bases"),
        (["solve", "{arcs}", "--gamma", 0], "--gamma"),
        (["solve", "{arcs}", "--gamma", 2, "--bases", "HLN"], "HNL"),
        (["solve", TWO_BASES, "--method", "pebble"], "auto and mip"),
        (["solve", TWO_BASES, "--time-limit", "nan"], "time limit"),
        (["solve", CASES / "red-eye.json", "--euler-tour"], "periodic"),
        (["solve", SAMPLES / "commodity-yes.json", "--gamma", 3], "4 or more"),
        (["solve", "absent.json"], "absent.json"),
        (["convert", TWO_BASES, "-o", "no/such/folder.json"], "cannot be written"),
        (["convert", CASES / "red-eye.json", "--to", "periodic", "-o", "{arcs}"], "--day"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(command, tmp_path, words, mention):
    arcs = tmp_path / "arcs.txt"
    arcs.write_text("HNL OGG\nOGG HNL\n")
    status, text, errors = command(*(str(word).format(arcs=arcs) for word in words))
    assert (status, text) == (2, "")
    assert mention in errors


def test_conversion_keeps_the_answer(command, tmp_path):
    converted = tmp_path / "converted.json"
    for gamma, status in ((2, 1), (3, 0)):
        command("convert", CASES / "shared-head.json", "--gamma", gamma, "--to", "schedule", "-o", converted)
        assert load(converted).kind == "schedule"
        assert command("solve", converted)[0] == status


def test_a_real_day_is_ferried_solved_and_verified(command):
    flags = ["--day", "2023-03-15", "--ferry", "--bases", "DEN,MCO,LAS,PHL", "--gamma", 5]
    status, text, errors = command("solve", real_file("F9_2023-3.csv"), *flags)
    assert status == 0
    assert text.splitlines()[-1].startswith("Verified")
    assert "109 lines of flying" in errors and "5 ferry lines" in errors


@pytest.mark.parametrize("name", ["periodic-airline-day", "schedule-week", "puzzle-6-the-long-week"])
def test_output_is_the_same_bytes_in_any_process_and_streamlit_stays_unloaded(name):
    outputs = set()
    for seed, encoding in (("1", "utf-8"), ("2", "ascii")):
        done = subprocess.run(
            [sys.executable, "-X", "importtime", "-m", "explorer_core", "solve", SAMPLES / f"{name}.json"],
            capture_output=True,
            check=True,
            env={**os.environ, "PYTHONHASHSEED": seed, "PYTHONIOENCODING": encoding},
        )
        assert b"streamlit" not in done.stderr
        outputs.add(done.stdout)
    assert len(outputs) == 1
