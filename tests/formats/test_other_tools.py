"""Graphs from other tools. Those in cases/exports were written by the programs that they are named for."""

import json
from io import BytesIO

import networkx as nx
import pytest
from scipy.io import mmwrite

from explorer_core.editing.written import with_text
from explorer_core.errors import InputError
from tests.formats.helpers import ends, read, reading, refusal, says, times
from tests.support import CASES

EXPORTS = CASES / "exports"
TOWNS = [("Alder", "Birch")] * 2 + [
    ("Birch", "Alder"),
    ("Birch", "Cedar"),
    ("Cedar", "Alder"),
    ("Cedar", "Cedar"),
]


def arcs(content, **options):
    """Such as "A>B B>A", in sorted order."""
    return " ".join(sorted(map(">".join, ends(read(content, **options)))))


def written(write, graph):
    file = BytesIO()
    write(graph, file)
    return file.getvalue()


@pytest.mark.parametrize("path", sorted(EXPORTS.glob("*graph*.*")), ids=lambda path: path.name)
def test_exports_of_igraph_and_graphviz(path):
    assert sorted(ends(read(path.read_bytes()))) == TOWNS


@pytest.mark.parametrize(
    "write",
    [
        nx.write_gml,
        nx.write_gexf,
        nx.write_graphml_xml,
        nx.write_pajek,
        nx.write_adjlist,
        nx.write_multiline_adjlist,
        nx.write_edgelist,
    ],
)
@pytest.mark.parametrize("attributes", [{}, {"note": "by air"}])
def test_files_of_networkx(write, attributes):
    graph = nx.MultiDiGraph([(*pair, attributes) for pair in TOWNS])
    assert sorted(ends(read(written(write, graph)))) == TOWNS


@pytest.mark.parametrize("as_data", [nx.cytoscape_data, nx.node_link_data, nx.adjacency_data])
def test_json_of_networkx(as_data):
    assert sorted(ends(read(json.dumps(as_data(nx.MultiDiGraph(TOWNS)))))) == TOWNS
    assert "undirected" in str(refusal(json.dumps(as_data(nx.Graph(TOWNS)))))


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_gexf, nx.write_graphml_xml, nx.write_pajek])
def test_undirected_files_of_networkx(write):
    assert "undirected" in str(refusal(written(write, nx.Graph(TOWNS))))


@pytest.mark.parametrize("pairs", [[(1, 2), (1, 2), (2, 3), (3, 1)], [(1, 1), (1, 2), (2, 1)]])
def test_matrix_market_of_scipy(pairs):
    matrix = nx.to_scipy_sparse_array(nx.MultiDiGraph(pairs))
    assert arcs(written(lambda matrix, file: mmwrite(file, matrix), matrix)) == " ".join(
        f"{a}>{b}" for a, b in pairs
    )


@pytest.mark.parametrize("name", ["flights.xls", "flights.ods"])
def test_other_workbooks(name):
    schedule = read((EXPORTS / name).read_bytes())
    assert schedule.airports == ("007", "Zürich")
    assert times(schedule) == [("2026-01-05T08:00", 70), ("2026-01-05T23:00", 60)]
    assert "damaged" in str(refusal((EXPORTS / name).read_bytes()[:900]))


GEXF = """<gexf xmlns="http://gexf.net/1.3" xmlns:viz="v"><graph defaultedgetype="{}">
<attributes class="node"><attribute id="b" title="base"><default>false</default></attribute></attributes>
<nodes><node id="p" label="A"><attvalues><attvalue for="b" value="true"/></attvalues>
<viz:position x="1" y="2"/></node><node id="q" label="B"/></nodes>
<edges><edge id="7" source="p" target="q" {}/></edges></graph></gexf>"""
YED = """<graphml xmlns:y="y"><graph><node id="A"/><node id="B"/><edge id="e" source="A" target="B">
<data key="d"><y:PolyLineEdge>
<y:Arrows source="{}" target="{}"/></y:PolyLineEdge></data></edge></graph></graphml>"""
NESTED = """<graphml><graph edgedefault="undirected"><node id="g">
<graph edgedefault="directed"><node id="A"/>
<node id="B"/><edge source="A" target="B"/></graph></node>
<edge source="B" target="A" {}/></graph></graphml>"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("digraph { edge [dir=back]; A -> B; A -> C [dir=forward] }", "A>C B>A"),
        ("digraph { A -> B [dir=both, id=x]; B -> C [dir=both, arrowtail=none] }", "A>B B>A B>C"),
        ("graph { edge [dir=forward]; A -- B }", "A>B"),
        ("strict digraph { A -> B [dir=back]; A -> B [color=red] }", "B>A"),
        ("strict digraph { A -> B; edge [dir=back]; A -> B }", "A>B"),
        ("digraph { subgraph s { edge [dir=back] } A -> B; subgraph s { C -> D } }", "A>B D>C"),
        ("digraph { subgraph s { A { B } } C -> subgraph s { D } }", "C>A C>B C>D"),
        ("digraph { A -> B [key=k]; A -> B [key=k]; A -> B }", "A>B A>B"),
        ("digraph { A -> B; B -> C [style=invis] }", "A>B"),
        (r'digraph { 0 [label="Hub\n\N"]; 1 [label=<<b>B</b>>]; 0 -> 1 -> 2 }', "B>2 Hub 0>B"),
        (GEXF.format("directed", ""), "A>B"),
        (GEXF.format("undirected", 'type="mutual"'), "A>B B>A"),
        (YED.format("standard", "none"), "B>A"),
        (YED.format("standard", "standard"), "A>B B>A"),
        (NESTED.format('directed="true"'), "A>B B>A"),
        (
            'Creator "yFiles"\nVersion "2.2"\ngraph\n[\n directed 1 node [ id 0 label "Zürich" ]\n'
            'node [ id 1 label "B" ] edge [ source 0 target 1 ] edge [ source 0 target 1 ]\n]',
            "Zürich>B Zürich>B",
        ),
        ("% made up\n*Network n\n*vertices 3\n*Arcslist\n1 2 3\n*Edges\n", "1>2 1>3"),
        ('*Vertices 2\n1 "New York"\n2 B\n*Matrix\n0 2\n0 0', "New York>B New York>B"),
        ("c roads\np sp 2 2\na 1 2 7605\na 2 1 7605", "1>2 2>1"),
        ("1 New York\n2\n#\n1 2 by air\n2 1", "2>New York New York>2"),
        ('[{"data": {"id": "a", "label": "A"}}, {"data": {"source": "a", "target": "B"}}]', "A>B"),
        ('{"graph": {"nodes": {"A": {}, "B": {}}, "edges": [{"source": "A", "target": "B"}]}}', "A>B"),
        ('{"nodes": ["A", "B"], "edges": [["A", "B"], ["B", "A"]]}', "A>B B>A"),
        ('{"routes": [{"from": "A", "to": "B"}]}', "A>B"),
        ("graph TD;A-->B;B-->A;", "A>B B>A"),
        ("graph TD\n A{Hub} --> B", "Hub>B"),
        ("flowchart LR\n A & B --> C -.-> D ==> A\n A <--> E\n A ~~~ B", "A>C A>E B>C C>D D>A E>A"),
        (
            'flowchart\n a(["A (1)"]) -- by air --> b[(B)]:::hub\n b -->|x2| c@{ label: "C" }',
            "A (1)>B B>C B>C",
        ),
        (
            "---\ntitle: T\n---\n%% note\nflowchart TB\nsubgraph w [West]\n"
            "direction LR\nA e1@--> B %% out\nend\n"
            "e1@{ animate: true }\nclassDef hub fill:#f9f,stroke:#333;\nclass A hub\nstyle B fill:#bbf",
            "A>B",
        ),
        ("Today:\n\n```mermaid\ngraph LR\n  A((Hub)) --> B[Gate [2]\n```\nDiscuss.", "Hub>Gate [2"),
        ("a[A] --> b[B]\nb --> a", "A>B B>A"),
        ("A: B C\nB: A\nC: A", "A>B A>C B>A C>A"),
        ("A: [B, New York]\nNew York: A\nB:", "A>B A>New York New York>A"),
        ("A -> B C\nB -> C\nC -> A", "A>B A>C B>C C>A"),
        ("A -> B, C\nB -> A", "A>B A>C B>A"),
        ("A B C\nB C\nC A", "A>B A>C B>C C>A"),
        ("0 1 2\n1 2\n2 0", "0>1 0>2 1>2 2>0"),
        ('{"A": ["B", "B"], "B": ["A"]}', "A>B A>B B>A"),
        ("graph = {0: [1], 1: [0, 1]}", "0>1 1>0 1>1"),
        ("Towns\n0 -> 1,2\n1 -> 0", "0>1 0>2 1>0"),
        ('A -> "B, C"\n"B, C" -> A', "A>B, C B, C>A"),
        ("[[1, 2], [2], [0]]", "0>1 0>2 1>2 2>0"),
        ("1. A -> B\n2. B -> A\n- A -> A", "A>A A>B B>A"),
        ("V = {A, B}\nE = {(A, B)}", "A>B"),
        ("E = {(A, B), (B, A)}", "A>B B>A"),
        ("[('A', 'B'),\n ('B', 'A')]", "A>B B>A"),
    ],
)
def test_the_arcs_are_those_that_the_format_means(text, expected):
    assert arcs(text) == expected
    assert arcs(("\ufeff" + text.replace("\n", "\r\n") + "\r\n\r\n").encode("utf-16-le")) == expected


def test_gexf_attributes_and_places():
    instance = read(GEXF.format("directed", ""))
    assert (instance.bases, instance.positions) == (("A",), {"A": (1, -2)})


def test_a_strict_graph_merges_attributes():
    assert read("strict digraph { a -> b [type=night]; a -> b [id=x] }").arcs[0] == ("x", "a", "b", "night")


def test_settings_may_stand_above_a_flowchart():
    instance = read("gamma: 3\nbases: Hub\nflowchart LR\n a[Hub] --> b --> a")
    assert (instance.gamma, instance.bases) == (3, ("Hub",))
    assert "line 1" in str(refusal("X -> Y\nflowchart LR\n a --> b"))


def test_labels_that_repeat_are_not_merged():
    result = reading("flowchart LR\n a[Hub] --> b[Hub]")
    assert ends(result.instance) == [("a", "b")]
    assert says(result.warnings, "share a label")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("digraph { a -> b [dir=none] }", "undirected"),
        (NESTED.format(""), "undirected"),
        ("flowchart LR\n A --- B", "undirected"),
        ("p edge 2 1\ne 1 2", "undirected"),
        ("flowchart LR\n A --> B\n B -> A", 'line 3: "B -> A" is not understood as Mermaid'),
        ("flowchart LR\n subgraph g\n A\n end\n B --> g", "subgraph"),
        ("p sp 2 2\na 1 2 1", "cut short"),
        ("*Vertices 2\n*Arcs\n1 3", 'line 3: there is no node "3"'),
        ("graph [ directed 1 node [ id 0 ] edge [ source 0 target 1 ] ]", "GML"),
        ('<!DOCTYPE x [<!ENTITY e "A">]><gexf><graph/></gexf>', "entities"),
        ('<graphml><graph><node id="a"/><node id="a"/></graph></graphml>', "two nodes"),
        ("stateDiagram-v2\n [*] --> A", "Mermaid"),
        ("@startuml\nA -> B\n@enduml", "PlantUML"),
        ("nodedef>name VARCHAR\na\nedgedef>node1,node2\na,b", "GDF"),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2", "UCINET"),
        ("A pp B\nB pp A", "SIF"),
        ("set ARCS := (a,b) (b,a);", "AMPL"),
        ("NAME: x\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0", "TSPLIB"),
        ("<html><table><tr><td>A</td></tr></table></html>", "HTML"),
        ('<?xml version="1.0"?><flights><flight from="A"/></flights>', "XML"),
        ("A320#1 A320 Airbus 0/20/150 480 2000.0 30 30 ORY NULL\n#", "ROADEF"),
    ],
)
def test_a_refusal_names_the_cause(text, words):
    assert words in str(refusal(text))


def test_the_text_box_takes_other_formats_and_keeps_the_settings():
    before = read("gamma: 3\nbases: A, Z\nname: Mine\nA -> Z")
    after = with_text(before, "flowchart LR\n a[A] --> B --> a")
    assert (ends(after), after.gamma, after.bases, after.name) == (
        [("A", "B"), ("B", "A")],
        3,
        ("A",),
        "Mine",
    )
    assert "Denver" in with_text(before, "Denver\nA -> B\nB -> A").vertices
    with pytest.raises(InputError, match="upload"):
        with_text(before, "from,to,departure,arrival\nA,B,2026-01-05 08:00,2026-01-05 09:00")
