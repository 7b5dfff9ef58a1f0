import random
import subprocess
import sys
from math import inf

import pytest

from explorer_core.budget import Budget, OutOfTime
from explorer_core.mip import highs
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program


def odd_cycle_cover(length):
    program = Program()
    for _ in range(length):
        program.add_column(inf, cost=1)
    for column in range(length):
        program.add_row([(column, 1), ((column + 1) % length, 1)], lower=1)
    return program


def random_cover(columns):
    program, chance = Program(), random.Random(1)
    for _ in range(columns):
        program.add_column(cost=1)
    for _ in range(2 * columns):
        program.add_row([(column, 1) for column in chance.sample(range(columns), 5)], lower=1)
    return program


def test_the_bound_of_a_solved_program_is_its_optimum():
    assert solve_program(odd_cycle_cover(5), Budget()).bound == pytest.approx(3)
    relaxed = solve_program(odd_cycle_cover(5), Budget(), relax=True)
    assert relaxed.bound == pytest.approx(2.5)


def test_a_killed_search_keeps_its_best_values_and_bound(monkeypatch):
    run_in_worker = highs.run_in_worker

    def killed_at_the_end(*arguments):
        run_in_worker(*arguments)
        raise OutOfTime

    monkeypatch.setattr(highs, "run_in_worker", killed_at_the_end)
    offers = []
    solution = solve_program(odd_cycle_cover(701), Budget(improved=offers.append))
    assert (solution.status, round(sum(solution.values)), offers) == ("feasible", 351, [])
    assert solution.bound <= 351 + 1e-6


CALLER = """
import highspy, sys
from explorer_core.budget import Budget
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program

def ours():
    program = Program()
    program.add_column(cost=-1)
    assert solve_program(program, Budget()).objective == -1

def theirs():
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", 2)
    highs.addVariable(0, 1, -1)
    assert highs.run() == highspy.HighsStatus.kOk

ours(), theirs(), ours(), theirs()
"""


def test_a_caller_may_use_highs_with_another_number_of_threads():
    subprocess.run([sys.executable, "-c", CALLER], check=True)
