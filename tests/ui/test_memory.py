import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from explorer_core.samples import sample
from explorer_core.ui import memory


def test_the_cache_forgets_the_oldest_values_to_stay_in_bounds():
    quarter = bytes(memory.MOST_BYTES // 4)
    for number in range(5):
        assert memory.keep(f"test-{number}", quarter)
    assert memory.recall("test-0") is None
    assert memory.recall("test-4") == quarter
    assert not memory.keep("too large", bytes(memory.MOST_BYTES))


def test_only_what_changes_the_answer_changes_a_problems_fingerprint():
    instance = sample("periodic-1-two-bases")
    usual = memory.problem_fingerprint(instance)
    assert memory.problem_fingerprint(replace(instance, name="other", positions={})) == usual
    for change in ({"gamma": 5}, {"bases": ("A",)}, {"arcs": instance.arcs[1:]}):
        assert memory.problem_fingerprint(replace(instance, **change)) != usual


def test_users_who_ask_at_once_share_one_piece_of_work(monkeypatch):
    monkeypatch.setattr(memory, "MOST_SECONDS_WAITED", 60)
    calls, all_asking = [], threading.Barrier(8)

    def slow_square(number):
        calls.append(number)
        threading.Event().wait(0.1)
        return number * number

    def ask(number):
        all_asking.wait()
        return memory.remembered(slow_square, number)

    with ThreadPoolExecutor(8) as users:
        assert list(users.map(ask, [3, 4] * 4)) == [9, 16] * 4
    assert sorted(calls) == [3, 4]


def test_work_that_fails_or_drags_holds_nobody_up(monkeypatch):
    monkeypatch.setattr(memory, "MOST_SECONDS_WAITED", 0.01)
    with pytest.raises(ZeroDivisionError), memory.recalled_or_claimed("test-claim"):
        with memory.recalled_or_claimed("test-claim") as second_user_has:
            assert second_user_has is None
        raise ZeroDivisionError
    assert "test-claim" not in memory._in_hand
