import re
from dataclasses import replace

from explorer_core import Leg, Schedule, diagnose, solve
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample
from explorer_core.scenes.repair.argument import argument_of
from explorer_core.scenes.repair.cards import infeasible_samples
from explorer_core.scenes.repair.changes import change_text, standing_of
from explorer_core.scenes.repair.markup import list_html, strip_html
from explorer_core.scenes.repair.report import diagnosis_page
from explorer_core.scenes.repair.spots import grouped, spots_of, strip_of
from explorer_core.scenes.repair.trouble import troubles_scene
from tests.periodic.brute_force import random_instance
from tests.scenes.scene_checks import assert_sound
from tests.schedule.tiny import at, crowded_schedule, schedule_of, tiny_schedule


def every_saturday(isle="AVL"):
    rows = []
    for week in range(3):
        out, back = at(7 * week + 3, 8), at(7 * week + 6, 8)
        rows += [("B", isle, out, out + 60), (isle, "B", back, back + 60)]
    return schedule_of(3, rows, [("N1", "B")])


def test_every_reason_is_one_sentence_with_short_steps_and_spoken_dates():
    schedules = [*map(tiny_schedule, range(120)), *map(crowded_schedule, range(60))]
    digraphs = [random_instance(seed, range(1, 7), bases=("A",)) for seed in range(200)]
    types = set()
    for instance in [*schedules, *(replace(each, ends="open") for each in schedules), *digraphs]:
        if reason := solve(instance).reason:
            sentence, steps, table = argument_of(instance, reason)
            assert sentence.endswith(".") and ". " not in sentence
            assert all(len(step) < 220 for step in steps)
            assert not re.search(r"\d{4}-\d\d-\d\d", repr((sentence, steps, table)))
            assert len({len(row) for row in table}) <= 1
            types.add(reason.type)
    assert {"stranded", "too-many-due", "unreachable-leg", "no-aircraft", "inequality", "long-trip"} <= types


def test_a_stranded_aircraft_is_argued_from_the_one_leg_out():
    schedule = sample("schedule-stranded")
    argument = argument_of(schedule, solve(schedule).reason)
    assert argument.sentence == "An aircraft is stranded at ISLE, which is not a base."
    assert "2 aircraft at or bound for ISLE" in argument.steps[0] and "Only 1 leg out" in argument.steps[1]
    assert len(argument.table) == 2


def test_the_strip_holds_every_overdue_night_however_many_rows_it_has():
    week = replace(sample("schedule-week"), gamma=3)
    for schedule in (week, *map(crowded_schedule, range(20))):
        diagnosis = diagnose(schedule)
        for most_rows in (None, 2):
            strip = strip_of(schedule, spots_of(schedule, diagnosis), most_rows)
            cells = [cell for _, row in strip.rows for cell in row if cell] if strip else []
            assert sum(cell.overdue for cell in cells) == diagnosis.overdue


def test_recurring_spots_share_a_group_that_opens_on_the_chosen_one():
    schedule = every_saturday()
    diagnosis = diagnose(schedule)
    (group,) = grouped(spots := spots_of(schedule, diagnosis))
    assert (group.title, group.overdue) == ("AVL, every Saturday", 3)
    assert [spot.when for spot in group.spots] == ["Sat 10 Jan", "Sat 17 Jan", "Sat 24 Jan"]
    listed = list_html(spots, diagnosis, group.spots[1].key, False)
    assert listed.count("data-cure") == len(group.spots[1].trouble.cures) > 0


def test_names_stay_text_in_the_list_the_strip_and_the_report():
    name = '</script><img src=x>"'
    schedule = replace(every_saturday(name), name=name)
    diagnosis = diagnose(schedule)
    spots = spots_of(schedule, diagnosis)
    pages = (
        list_html(spots, diagnosis, spots[0].key, False),
        strip_html(strip_of(schedule, spots), spots[0].key),
        diagnosis_page(schedule, diagnosis, [name]),
    )
    assert all("<img" not in page and "&lt;img" in page for page in pages)


def test_every_kind_of_answer_has_a_report():
    others = [sample("partition-shared-head"), sample("schedule-swap-needed"), Schedule(gamma=2, bases=[])]
    for instance in [*infeasible_samples().values(), *others]:
        diagnosis = diagnose(instance)
        page = diagnosis_page(instance, diagnosis)
        assert f"{diagnosis.status.capitalize()} at γ = {diagnosis.gamma}" in page
        assert len(re.findall('class="about"', page)) == len(diagnosis.troubles)


def test_a_digraphs_scene_begins_with_the_chosen_trouble():
    day = replace(sample("periodic-airline-day"), gamma=2)
    for instance in (day, sample("periodic-unbalanced"), generate_periodic(900, "infeasible", 0)):
        spots = spots_of(instance, diagnose(instance))
        scene = troubles_scene(instance, spots, spots[-1])
        assert_sound(scene)
        assert f"v:{spots[-1].trouble.vertices[0]}" in scene.frames[0].lit
        assert len(scene.frames) == len(spots) or scene.note


def test_moving_a_leg_says_that_the_fleet_grew():
    before = schedule_of(4, [("B", "P", at(0, 8), at(0, 9)), ("P", "B", at(0, 10), at(0, 11))])
    after = replace(before, legs=(before.legs[0], Leg("L2", "P", "B", at(0, 7), at(0, 8, 30))))
    standings = (standing_of(schedule, solve(schedule)) for schedule in (before, after))
    assert change_text(*standings) == "Still feasible. The fleet grew from 1 to 2 aircraft."


def test_two_hall_violators_at_the_same_airports_read_differently():
    instance = sample("periodic-7-h-hall-violator")
    first, second = spots_of(instance, diagnose(instance))
    assert first.where == second.where
    assert first.message.endswith("P→Q and P→R.") and second.message.endswith("Q→P and R→P.")
