from dataclasses import replace

import pytest

from explorer_core import solve
from explorer_core.editing.drawing import blank
from explorer_core.editing.feedback import Marks, marks_of, quick_result, routes_of, what_is_missing
from explorer_core.editing.written import with_text
from explorer_core.generators import generate
from explorer_core.samples import sample


@pytest.mark.parametrize("kind", ["periodic", "schedule", "partition", "two-commodity"])
def test_a_blank_drawing_asks_for_its_first_stroke(kind):
    assert what_is_missing(blank(kind)) == ["Draw a leg." if kind == "schedule" else "Draw an arc."]


def test_what_a_file_left_out_is_asked_for():
    graph = sample("periodic-1-two-bases")
    assert what_is_missing(graph) == []
    assert what_is_missing(replace(graph, gamma=None)) == ["Choose γ."]
    assert what_is_missing(replace(graph, bases=None)) == ["Choose a base."]


def test_a_cycle_is_named_and_lit():
    graph = with_text(blank("partition"), "s -> u\nu -> v\nv -> u\nu -> t")
    assert "is a cycle" in what_is_missing(graph)[0]
    assert sorted(marks_of(graph, None).links) == ["a2", "a3"]


def test_a_reason_is_lit_and_a_routing_lights_nothing():
    graph = with_text(blank("periodic"), "gamma: 2\nbases: B\nB -> P -> Q -> B")
    assert marks_of(graph, quick_result(graph)) == Marks(("P", "Q"), ("a2",))
    assert marks_of(graph, quick_result(replace(graph, gamma=3))) == Marks()


def test_a_schedule_reason_has_its_stretch_of_time():
    schedule = sample("schedule-stranded")
    start, end = marks_of(schedule, quick_result(schedule)).span
    assert schedule.span[0] - 1440 <= start < end <= schedule.span[1] + 1440


def test_a_large_instance_is_left_to_the_full_solve():
    assert quick_result(generate("periodic", 601)) is None


def test_a_valid_answer_colours_each_route_and_its_waits():
    schedule = sample("schedule-swap-needed")
    routes = routes_of(schedule, quick_result(schedule))
    assert routes.colours == {"L1": 0, "L2": 0, "L4": 0, "L3": 1, "L5": 1}
    assert [(wait.airport, wait.colour) for wait in routes.waits] == [("P", 0), ("Q", 0), ("Q", 1)]
    for uncoloured in (replace(schedule, gamma=1), sample("periodic-9-period-two")):
        assert routes_of(uncoloured, solve(uncoloured)) is None
