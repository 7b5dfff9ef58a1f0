"""Every field of an instance survives every editor, export and link, or its loss is announced.

The first test takes the fields from the classes, so a new one fails it until an example below sets it.
"""

from dataclasses import MISSING, fields, is_dataclass, replace
from inspect import Parameter, signature
from typing import get_args

import msgspec
import pytest

from explorer_core import solve
from explorer_core.editing import schedule_rows, written
from explorer_core.editing.drawing import drawing_of
from explorer_core.editing.edits import Change, patched
from explorer_core.editing.schedule_changes import repeating, with_bases_at
from explorer_core.errors import InputError
from explorer_core.formats.flights.frames import schedule_from_frame, schedule_to_frame
from explorer_core.formats.flights.lines_of_flying import lines_of_flying
from explorer_core.formats.graphs.arc_text import arc_text
from explorer_core.formats.native.links import pack_instance, unpack_instance
from explorer_core.formats.reading import read_bytes
from explorer_core.formats.tables.rule_sheets import FLEET, SHEETS
from explorer_core.formats.writing import formats_for, rules_workbook, write_instance
from explorer_core.instances import Instance
from explorer_core.partition.instance import Commodity, PartitionInstance, TwoCommodityInstance, TypedArc
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.reductions.conversion import convert
from explorer_core.reductions.extras import extras_of, without_extras
from explorer_core.reductions.quiet_nights import with_quiet_windows
from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Leg, Planned, Schedule
from tests.schedule.tiny import at


def about(*names):
    places = {name: (1.5, 60.0 * row) for row, name in enumerate(names)}
    return {
        "gamma": 5,
        "name": "Full",
        "description": "Every field.",
        "credit": "Made up",
        "positions": places,
    }


DATED = Schedule(
    **about("A", "B", "C", "Lone"),
    legs=(
        Leg("L1", "A", "B", at(0, 8), at(0, 10), "X 1", "N7", True, type="Jet, big", pinned="N1"),
        Leg("L2", "B", "A", at(1, 8), at(1, 10)),
    ),
    bases=(
        Base("A", 21 * 60, 5 * 60, 200, capacity=0, types=("Jet, big", "007")),
        Base("B", capacity=3, types=("007", "Prop")),
        Base("C", types=()),
    ),
    aircraft=(Aircraft("N1", "A", 2, type="Jet, big", hours=12 + 1 / 3, cycles=4), Aircraft("type=2", "B")),
    airports=("C", "Lone"),
    min_turn=25,
    day_start=150,
    clock="UTC-05:00",
    ends="open",
    max_hours=55.5,
    max_cycles=30,
    turns={"A": 45, "B": 0},
    types={"Jet, big": AircraftType(4, 0, 60.25, 25), "007": AircraftType()},
    planned=(Planned("N1", "B", at(0, 12), at(0, 18)),),
)
SCHEDULES = [DATED, replace(repeating(DATED, 7), spares=2)]
GRAPHS = [
    PeriodicInstance(
        **about("A", "B", "Lone"),
        arcs=(Arc("x", "A", "B", True), Arc("y", "B", "A")),
        bases=("A",),
        vertices=("Lone",),
    ),
    PartitionInstance(
        **about("s", "t", "Lone"), arcs=(TypedArc("x", "s", "t", "night"),), vertices=("Lone",)
    ),
    TwoCommodityInstance(
        **about("s", "t", "Lone"),
        arcs=(TypedArc("x", "s", "t"),),
        commodities=(Commodity("s", "t", 2), Commodity("s", "t")),
        vertices=("Lone",),
    ),
]
PLAIN = with_quiet_windows(without_extras(DATED))


def each(instances):
    return pytest.mark.parametrize("instance", instances, ids=lambda instance: instance.kind)


def defaults(kind):
    if is_dataclass(kind):
        return {
            f.name: f.default if f.default_factory is MISSING else f.default_factory() for f in fields(kind)
        }
    return {
        name: MISSING if p.default is Parameter.empty else p.default
        for name, p in signature(kind).parameters.items()
    }


def with_parts(value):
    yield value
    for part in vars(value).values() if is_dataclass(value) else ():
        yield from part.values() if isinstance(part, dict) else part if isinstance(part, tuple) else ()


def test_the_examples_set_every_field_of_every_class():
    found = [part for instance in (*SCHEDULES, *GRAPHS) for part in with_parts(instance)]
    kinds = {type(part) for part in found if is_dataclass(part) or hasattr(part, "_fields")}
    assert kinds >= {
        *get_args(Instance),
        Leg,
        Base,
        Aircraft,
        AircraftType,
        Planned,
        Arc,
        TypedArc,
        Commodity,
    }
    for kind in kinds:
        for name, default in defaults(kind).items():
            assert any(getattr(part, name) != default for part in found if type(part) is kind), (kind, name)


@each(SCHEDULES + GRAPHS)
def test_files_and_links(instance):
    assert {"json", "csv", "tsv", "xlsx"} <= set(formats_for(instance))
    for format in formats_for(instance):
        reading = read_bytes(write_instance(instance, format), format)
        assert (reading.instance, reading.warnings) == (instance, ()), format
    assert unpack_instance(pack_instance(instance)) == instance


@each([*SCHEDULES, PLAIN, replace(PLAIN, bases=(), aircraft=()), replace(PLAIN, bases=None, legs=())])
def test_frames_and_the_template(instance):
    assert schedule_from_frame(schedule_to_frame(instance)) == instance
    assert read_bytes(rules_workbook(instance), "template").instance == instance


@each(SCHEDULES)
def test_tables_and_controls(instance):
    assert schedule_rows.with_leg_rows(instance, schedule_rows.leg_rows(instance)) == instance
    for sheet in SHEETS:
        if sheet is not FLEET or instance.aircraft:
            rows = schedule_rows.sheet_rows(instance, sheet)
            assert schedule_rows.with_sheet_rows(instance, sheet, rows) == instance
    assert with_bases_at(instance, "ABC") == instance
    assert list(map(vars, with_quiet_windows(instance).bases)) == list(map(vars, instance.bases))


@each(GRAPHS)
def test_text_and_the_table_of_arcs(instance):
    assert written.with_text(instance, arc_text(instance)) == instance
    assert written.with_rows(instance, written.table_rows(instance)) == instance


def put_back(instance, rename=lambda text: text):
    """The edit that the browser would send for the drawing with names changed."""
    before = msgspec.to_builtins(drawing_of(instance))
    after = msgspec.json.decode(rename(msgspec.json.encode(before).decode()))
    gone = {name: {row["id"] for row in before[name]} - {row["id"] for row in after[name]} for name in before}
    return patched(instance, {name: Change(after[name], list(gone[name])) for name in before})


@each(SCHEDULES + GRAPHS)
def test_the_drawing(instance):
    drawn = put_back(instance)
    assert drawn == (instance if instance.kind == "schedule" else replace(instance, vertices=drawn.vertices))


@pytest.mark.parametrize("name", ["A", "B", "N1"])
def test_rules_follow_what_is_renamed_in_the_drawing(name):
    def rename(text):
        return text.replace(f'"{name}"', '"Z"')

    schedule = replace(DATED, description="")
    expected = read_bytes(rename(write_instance(schedule).decode()).encode(), "").instance
    drawn = put_back(schedule, rename)
    assert set(drawn.aircraft) == set(expected.aircraft)
    assert replace(drawn, aircraft=expected.aircraft) == expected


def test_rules_go_with_what_is_deleted_from_the_drawing():
    left = patched(DATED, {"aircraft": Change(drop=["N1"])})
    assert (left.planned, left.legs[0].pinned, left.legs[0].type) == ((), "", "Jet, big")


def with_only(field):
    """The plain schedule, with one field from the full ones."""
    source = SCHEDULES[field in ("repeats", "spares")]
    if field in ("repeats", "spares"):
        return replace(repeating(PLAIN, 7), spares=source.spares)
    return replace(PLAIN, **{field: getattr(source, field)})


@pytest.mark.parametrize(
    "field",
    [f.name for f in fields(Schedule) if getattr(PLAIN, f.name) != getattr(DATED, f.name)] + ["repeats"],
)
def test_what_cannot_carry_a_rule_says_so(field):
    schedule = with_only(field)
    extra = extras_of(schedule)[0]
    with pytest.raises(InputError, match=extra):
        convert(schedule, "partition")
    with pytest.raises(InputError, match=f"{extra}|repeats"):
        solve(schedule, method="pebble")
    assert any(extra in note for note in lines_of_flying(schedule, "2026-01-05").notes)


def test_the_paper_s_problem_has_nothing_left_of_format_2():
    assert [without_extras(schedule).format for schedule in SCHEDULES] == [1, 1]
    assert convert(PLAIN, "partition").gamma == PLAIN.gamma
