"""Files, links and answers in format 1, as the first release wrote them."""

from dataclasses import replace
from pathlib import Path

import pytest

from explorer_core import load, read_answer, verify, write_answer
from explorer_core.formats.native.links import unpack_instance
from explorer_core.formats.writing import write_instance

FOLDER = Path(__file__).parent / "released"


def files(*suffixes):
    found = sorted(path for path in FOLDER.iterdir() if path.suffix in suffixes)
    return pytest.mark.parametrize("path", found, ids=lambda path: path.name)


def instance_of(path):
    return load(FOLDER / f"{path.name.partition('.')[0]}.json")


@files(".json", ".csv", ".xlsx")
def test_a_file_opens_whole(path):
    assert load(path) == instance_of(path)


@files(".json", ".csv")
def test_a_file_is_written_again_byte_for_byte(path):
    assert write_instance(load(path), path.suffix[1:]) == path.read_bytes()


@files(".link")
def test_a_link_opens_whole(path):
    assert unpack_instance(path.read_text().strip()) == instance_of(path)


@files(".answer")
def test_an_answer_verifies_and_is_written_again_byte_for_byte(path):
    answer = read_answer(path.read_bytes())
    assert verify(replace(instance_of(path), gamma=answer.gamma), answer)
    assert write_answer(answer).encode() == path.read_bytes()
