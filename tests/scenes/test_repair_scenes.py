from dataclasses import replace

from explorer_core.budget import Budget
from explorer_core.editing.schedule_changes import with_bases_at
from explorer_core.repair.api import applied, find_change, what_if
from explorer_core.samples import sample
from explorer_core.scenes.repair.cards import card_of
from explorer_core.scenes.repair.grid import grid_picture, with_cell
from explorer_core.solving import solve


def test_each_cell_says_what_choosing_it_gives():
    for instance in (sample("schedule-stranded"), sample("periodic-7-h-hall-violator")):
        grid = grid_picture(what_if(instance, range(1, 7), Budget()), instance.gamma)
        for row in grid.rows:
            for gamma, mark in zip(grid.gammas, row.marks, strict=True):
                status = solve(with_cell(instance, row.base, gamma)).status
                assert status == ("infeasible" if mark == "fails" else "feasible")
        assert "works" in grid.rows[1].marks


def test_a_cell_adds_the_same_base_as_the_list_of_bases():
    week = sample("schedule-week")
    bases = [base.airport for base in week.bases]
    for airport in sorted(set(week.airports) - set(bases)):
        assert with_cell(week, airport, week.gamma) == with_bases_at(week, [*bases, airport])


def test_airports_that_do_not_help_share_a_row():
    rows = grid_picture(what_if(sample("periodic-airline-day"), range(1, 6), Budget()), 4).rows
    assert [row.label for row in rows if row.folded] == ["10 others"] and len(rows) == 13


def test_cards_name_the_change_or_the_slack():
    def title(gamma, change):
        return card_of(find_change(replace(stranded, gamma=gamma), change, False, Budget()), gamma).title

    stranded = sample("schedule-stranded")
    assert [title(gamma, "gamma") for gamma in (3, 4, 6)] == ["Raise γ to 4", "No slack", "Lower γ to 4"]
    assert title(3, "ferry") == "Add 2 ferry flights"


def test_a_shared_suggestion_keeps_the_users_name_and_drawing():
    theirs = sample("periodic-7-h-hall-violator")
    mine = replace(theirs, name="Mine", description="", credit="", positions={"B": (1, 2)})
    suggestion = find_change(theirs, "gamma", False, Budget())
    assert applied(mine, suggestion) == replace(mine, gamma=suggestion.size)
