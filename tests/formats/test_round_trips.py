import json
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import networkx as nx
import pandas as pd
import pydot
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core.errors import InputError
from explorer_core.formats.flights.frames import (
    routes_from_frame,
    routes_to_frame,
    schedule_from_frame,
    schedule_to_frame,
)
from explorer_core.formats.graphs.arc_text import arc_text, parse_arc_text
from explorer_core.formats.graphs.networkx_graphs import from_networkx, to_networkx
from explorer_core.formats.tables.export import table_bytes
from explorer_core.formats.writing import FORMATS, formats_for, write_instance
from explorer_core.partition.instance import Commodity, PartitionInstance, TwoCommodityInstance, TypedArc
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.result import Check, Route
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from tests.formats.helpers import SAMPLES, ends, read, sample
from tests.support import CASES

AWKWARD = [
    *[
        "A",
        "B",
        "hnl",
        "HNL",
        "JFK",
        "0",
        "1",
        "2",
        "007",
        "n0",
        "n1",
        "a1",
        "a2",
        "from",
        "to",
        "gamma",
        "bases",
        "night",
        "ferry",
        "x2",
        "node",
        "digraph",
        "total",
        "NA",
    ],
    *[
        "New York",
        "#1",
        "=1+1",
        "'=1",
        '="x"',
        "-",
        "a,b",
        "a;b",
        'say "hi"',
        "a\\",
        "a->b",
        "a: b",
        "{",
        "```",
        "08:00",
    ],
]
names = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=4)
numbers = st.floats(-1e6, 1e6)


@st.composite
def instances(draw):
    vertices = draw(st.lists(names, min_size=1, max_size=4, unique=True))
    vertex = st.sampled_from(vertices)
    links = [(link, draw(vertex), draw(vertex)) for link in draw(st.lists(names, max_size=5, unique=True))]
    common = {
        "gamma": draw(st.none() | st.integers(4, 9)),
        "name": draw(st.just("") | names),
        "description": draw(st.just("") | st.text(max_size=8)),
        "positions": draw(st.dictionaries(vertex, st.tuples(numbers, numbers))),
    }
    bases = draw(st.none() | st.lists(vertex, unique=True).map(tuple))
    kind = draw(st.sampled_from(["periodic", "periodic", "partition", "two-commodity", "schedule"]))
    if kind == "periodic":
        arcs = [Arc(*link, draw(st.sampled_from([False, False, False, True]))) for link in links]
        return PeriodicInstance(arcs=arcs, bases=bases, vertices=vertices, **common)
    if kind == "partition":
        arcs = [TypedArc(*link, draw(st.sampled_from(["day", "night", "maintenance"]))) for link in links]
        return PartitionInstance(arcs=arcs, vertices=vertices, **common)
    if kind == "two-commodity":
        commodities = tuple(
            draw(st.lists(st.builds(Commodity, vertex, vertex, st.integers(0, 3)), max_size=2))
        )
        arcs, common["gamma"] = [TypedArc(*link) for link in links], common["gamma"] or 4
        return TwoCommodityInstance(arcs=arcs, vertices=vertices, commodities=commodities, **common)
    legs = []
    for link in links:
        leaves, label = draw(st.integers(29_000_000, 29_010_000)), st.just("") | names
        lands = leaves + draw(st.integers(1, 2000))
        legs.append(Leg(*link, leaves, lands, draw(label), draw(label), draw(st.booleans())))
    fleet = st.lists(
        st.builds(Aircraft, names, vertex, st.integers(1, 3)), max_size=2, unique_by=lambda a: a.id
    )
    return Schedule(
        legs=legs,
        airports=vertices,
        bases=None if bases is None else [Base(name, draw(st.integers(0, 1439)), 300, 1) for name in bases],
        aircraft=draw(st.none() | fleet),
        min_turn=draw(st.integers(0, 60)),
        day_start=draw(st.integers(0, 1439)),
        clock=draw(st.sampled_from(["", "UTC-10:00", "island time"])),
        **common,
    )


@settings(max_examples=120)
@given(instances())
def test_every_format_that_holds_an_instance_gives_it_back(instance):
    for format in formats_for(instance):
        assert read(write_instance(instance, format)) == instance, format
    if isinstance(instance, Schedule):
        assert (
            "csv" not in formats_for(instance) or schedule_from_frame(schedule_to_frame(instance)) == instance
        )
    else:
        assert from_networkx(to_networkx(instance)) == instance
        assert parse_arc_text(arc_text(instance), instance) == instance


@pytest.mark.parametrize("path", sorted(CASES.glob("*.json")), ids=lambda path: path.name)
def test_the_small_cases_round_trip(path):
    instance = read(path.read_bytes())
    assert {"json", "csv", "tsv", "xlsx"} <= set(formats_for(instance))
    for format in formats_for(instance):
        assert read(write_instance(instance, format)) == instance


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir() if path.suffix != ".md"))
def test_each_sample_reads_and_round_trips(name):
    instance = sample(name)
    assert read(write_instance(instance)) == instance


def test_a_format_that_would_lose_something_is_refused():
    assert formats_for(sample("arcs.csv")) == tuple(FORMATS)
    with pytest.raises(InputError, match="json, csv, tsv and xlsx"):
        write_instance(sample("flights.csv"), "dot")
    assert "matrix" not in formats_for(sample("typed-arcs.tsv"))


def test_a_workbook_has_no_timestamp_of_its_own():
    archive = ZipFile(BytesIO(write_instance(sample("arcs.csv"), "xlsx")))
    assert {member.date_time[0] for member in archive.infolist()} == {2000}
    assert archive.read("docProps/core.xml").count(b"2000-01-01T00:00:00") == 2


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_other_programs_read_our_exports():
    instance = sample("arcs.csv")
    graphml = nx.read_graphml(BytesIO(write_instance(instance, "graphml")))
    node_link = nx.node_link_graph(json.loads(write_instance(instance, "node-link")), edges="edges")
    assert sorted(graphml.edges()) == sorted(node_link.edges()) == sorted(ends(instance))
    edges = pydot.graph_from_dot_data(write_instance(instance, "dot").decode())[0].get_edges()
    assert sorted((edge.get_source()[1:-1], edge.get_destination()[1:-1]) for edge in edges) == sorted(
        ends(instance)
    )
    assert list(pd.read_csv(BytesIO(write_instance(instance, "csv")), comment="#")) == ["id", "from", "to"]


def test_we_read_what_networkx_writes():
    graph = nx.MultiDiGraph([(1, 2), (1, 2), (2, 1), (2, 3), (3, 1), (3, 3)])
    expected = sorted((str(a), str(b)) for a, b in graph.edges())
    for text in (
        "\n".join(nx.generate_graphml(graph)),
        "\n".join(nx.generate_edgelist(graph)),
        json.dumps(nx.node_link_data(graph, edges="links")),
        nx.nx_pydot.to_pydot(graph).to_string(),
        nx.to_pandas_edgelist(graph).to_csv(),
        nx.to_pandas_adjacency(graph).to_csv(),
        json.dumps(nx.to_numpy_array(graph).tolist()),
    ):
        assert sorted(ends(read(text))) == expected
    assert sorted(ends(from_networkx(graph))) == expected
    with pytest.raises(InputError, match="undirected"):
        from_networkx(nx.path_graph(2))


def test_a_plain_frame_takes_the_table_options():
    frame = pd.DataFrame({"Origin": ["JFK"], "Dest": ["LAX"], "Block": [pd.Timedelta(minutes=375)]})
    frame["STD"] = pd.to_datetime(["2026-01-05 08:00"]).tz_localize("America/New_York")
    schedule = schedule_from_frame(frame, clock="UTC", bases=("JFK",), gamma=3)
    assert schedule_to_frame(schedule)["arrival"].tolist() == [pd.Timestamp("2026-01-05 19:15")]
    assert schedule.bases == (Base("JFK", 3 * 60, 11 * 60, 240),)


def test_routes_go_to_a_frame_and_back():
    schedule = read((CASES / "red-eye.json").read_bytes())
    landed = schedule.legs[1].arrival
    routes = [
        Route("N1", "B", ["L1", "L2", "L3"], [Check("B", landed, landed + 60)]),
        Route("N2", "Q", [], []),
    ]
    frame = routes_to_frame(schedule, routes)
    assert frame["activity"].tolist() == ["leg", "leg", "check", "leg", "idle"]
    assert routes_from_frame(frame) == routes
    assert routes_from_frame(pd.read_excel(BytesIO(table_bytes(frame, "xlsx")), engine="openpyxl")) == routes
    with pytest.raises(InputError, match='no leg "L1"'):
        routes_to_frame(replace(schedule, legs=schedule.legs[1:]), routes)


def test_table_downloads_keep_text_as_text_and_numbers_as_numbers():
    frame = pd.DataFrame({"=name": ["=1+1", "Zürich", None], "balance": [-1, 2, 3]})
    assert table_bytes(frame).decode("utf-8-sig").split() == ["'=name,balance", "'=1+1,-1", "Zürich,2", ",3"]
    sheets = pd.read_excel(
        BytesIO(table_bytes({"a/b": frame, "More": frame}, "xlsx")), sheet_name=None, engine="openpyxl"
    )
    assert list(sheets) == ["a b", "More"]
    pd.testing.assert_frame_equal(sheets["More"], frame, check_dtype=False)
