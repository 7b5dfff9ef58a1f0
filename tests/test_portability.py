"""What would work on Linux, where these tests run, but fail on a teacher's Windows or macOS."""

import os
import re

import pytest

from explorer_core.budget import Budget
from explorer_core.workers.pool import run_in_worker
from tests.support import ROOT
from tests.workers import tasks

SOURCES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "explorer_core").rglob("*.py")}
PITFALLS = {
    "the system's encoding": r"\.read_text\(\)|\.write_text\((?![^=]*encoding=)|\.open\((?:\"[rwa]\")?\)",
    "a date format that Windows lacks": r"%-[dmHIjM]|strftime\([^)]*%[sP]",
    "a module or call that Windows lacks": r"(?m)^import (?:resource|fcntl|pwd)|os\.(?:fork|killpg|setsid)\b",
    "a signal that Windows lacks": r"signal\.(?:SIGALRM|SIGKILL|SIGHUP|alarm|setitimer)",
    "a fixed folder": r"[\"']/(?:tmp|dev|usr)/",
    "dates before 1970, which Windows refuses": r"fromtimestamp\(",
}


@pytest.mark.parametrize("pitfall", PITFALLS)
def test_the_product_avoids(pitfall):
    assert [str(path) for path, text in SOURCES.items() if re.search(PITFALLS[pitfall], text)] == []


def test_a_helper_does_not_wait_on_standard_input():
    """On Windows, numpy's import hangs while a thread reads from it."""
    assert run_in_worker(tasks.standard_input_is, (os.devnull,), Budget())
