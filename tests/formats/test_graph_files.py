import json
import subprocess
import sys

import pytest

from explorer_core.errors import InputError
from explorer_core.formats.graphs.arc_text import arc_text, parse_arc_text
from explorer_core.formats.options.questions import ChoiceNeeded
from explorer_core.formats.reading import read_file
from explorer_core.formats.tables.export import workbook_bytes
from explorer_core.schedule.instance import Base
from tests.formats.helpers import ends, read, reading, refusal, sample, says, times
from tests.support import CASES

THERE_AND_BACK = [("New York", "Zürich"), ("Zürich", "New York")]


@pytest.mark.parametrize(
    "text",
    [
        "New York -> Zürich\nZürich → New York  # back",
        "New York <-> Zürich",
        "Zürich <- New York; Zürich --> New York",
        '"New York" Zürich\nZu\u0308rich “New York”',
        "New York, Zürich\nZürich;New York,",
        "New York\tZürich\nZürich\tNew York",
        "```csv\nfrom,to\nNew York,Zürich\nZürich,New York\n```",
        "Lines, spring\n\n ORIGIN ; Dest.;Remarks\n New York ;Zürich\xa0;\n;;\nZürich;New York;x\nTotal: 2\n",
        "sep=|\ntail|head\nNew York|Zürich\nZürich|New York",
        "from\\to,New York,Zürich\nNew York,,1\nZürich,1,0",
        ",NEW YORK,ZÜRICH,Total\nNew York,0,1.0E+00,1\nZürich,1,0,1\nTotal,1,1,2",
        "New York,Zürich\n0,1\n1,0",
        '[["New York", "Zürich"], ["Zürich", "New York"]]',
        '[{"from": "New York", "to": "Zürich"}, {"from": "Zürich", "to": "New York"}]',
        'digraph { 0 [label="New York"]; 1 [label=<Zürich>]; 0:e -> {1} -> 0 }',
        '{"nodes": [{"name": "New York"}, {"name": "Zürich"}],'
        ' "links": [{"source": 0, "target": 1}, {"source": 1, "target": 0}]}',
    ],
)
def test_the_usual_ways_to_write_a_graph(text):
    assert ends(read(text)) == THERE_AND_BACK


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "utf-32-be",
        "cp1252",
        "mac_roman",
        "cp850",
    ],
)
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    result = reading(line_end.join(["from,to", "New York,Zürich", "Zürich,New York"]).encode(encoding))
    assert ends(result.instance) == THERE_AND_BACK
    assert says(result.warnings, "--encoding") == (not encoding.startswith("utf"))


def test_other_scripts_and_mixed_encodings():
    assert read("Москва Казань\nКазань Москва".encode("cp1251")).vertices == ("Казань", "Москва")
    assert read("Łódź A".encode("cp1250"), encoding="cp1250").vertices == ("A", "Łódź")
    mixed = "Zürich Genève\nGenève ".encode() + "Zürich".encode("cp1252")
    assert read(mixed).vertices == ("Genève", "Zürich")


def test_counts_make_parallel_arcs():
    for text in ("A B 2\nB A", "A -> B x2\nB -> A", "from,to,count\nA,B,2\nB,A,1", " A B\nA 0 2\nB 1 0"):
        assert ends(read(text)) == [("A", "B"), ("A", "B"), ("B", "A")]
    assert ends(read("0 1 0\n0 0 1\n1 0 0")) == ends(read("1 2\n2 3\n3 1"))


def test_types_make_a_partition_instance():
    instance = read("from,to,type\ns,v,NIGHT\nv,t,")
    assert (instance.kind, [arc.type for arc in instance.arcs]) == ("partition", ["night", "day"])
    assert read("s t", kind="partition").kind == "partition"


def test_yed_labels_and_places():
    node = '<node id="{}"><data key="d"><y:ShapeNode><y:Geometry x="5" y="6"/><y:NodeLabel>{}</y:NodeLabel>'
    nodes = "".join(
        node.format(*pair) + "</y:ShapeNode></data></node>" for pair in (("n0", "B"), ("n1", "P"))
    )
    instance = read(f'<graphml xmlns:y="y"><graph>{nodes}<edge source="n0" target="n1"/></graph></graphml>')
    assert (ends(instance), instance.positions["B"]) == ([("B", "P")], (5, 6))


def test_dot_defaults_have_scope():
    instance = read("digraph { s -> u; subgraph x { edge [type=night]; u -> v } v -> t }")
    assert [arc.type for arc in instance.arcs] == ["day", "night", "day"]
    assert len(read("strict digraph { a -> b; a -> b }").arcs) == 1


def test_unknown_columns_are_asked_for_and_can_be_given():
    text = "Nr;Wakes;Sleeps\nx;A;B\ny;B;A\n"
    error = refusal(text)
    assert isinstance(error, ChoiceNeeded)
    assert "--column from=HEADER" in str(error)
    assert (error.choice.headers, error.choice.preview[0]) == (("Nr", "Wakes", "Sleeps"), ("x", "A", "B"))
    for content, columns in (
        (text, {"from": "wakes", "to": "Sleeps"}),
        (text, {"from": "2", "to": "3"}),
        (text.partition("\n")[2], {"from": "2", "to": "3"}),
        (text.partition("\n")[2], {"from": "column 2", "to": "column 3"}),
    ):
        assert ends(read(content, columns=columns)) == [("A", "B"), ("B", "A")]
    assert 'Did you mean "Wakes"?' in str(refusal(text, columns={"from": "Waks", "to": "Sleeps"}))


def test_likely_slips_draw_warnings():
    assert says(reading("C,D\nA,B\nB,A").warnings, "If it is a header")
    assert says(reading("DEN LAS\nLAS den.").warnings, '"DEN" / "den."')
    assert says(reading("A B", carrier="HA").warnings, "--carrier had no effect")


def test_a_stray_quote_does_not_swallow_the_file():
    assert "line 2: a quote is opened" in str(refusal('from,to,note\nA,B,"x\nB,A,\n'))


def test_a_workbook_with_several_sheets():
    rows = [("from", "to"), (7, "B")]
    assert ends(read(workbook_bytes({"Notes": [("hello",)], "Lines": rows}))) == [("7", "B")]
    two = workbook_bytes({"Mon": rows, "Tue": [("B", "C"), ("C", "B")], "Wed": rows})
    assert list(refusal(two).choice.candidates) == ["Mon", "Wed"]
    assert ends(read(two, sheet="tue")) == [("B", "C"), ("C", "B")]


def test_text_faults_come_by_line_all_at_once():
    with pytest.raises(InputError) as caught:
        parse_arc_text('A B\nA ->\ngamma: many\nA -> B nigth\n"A B\nA-B\nx: A B\nx: B A\nA->B B->C\ngama: 4')
    places = sorted(int(fault.place.split(",")[0].split()[1]) for fault in caught.value.faults)
    assert places == [2, 3, 4, 5, 6, 8, 9, 10]
    assert 'Did you mean "night"?' in str(caught.value)


def test_the_text_box_keeps_what_it_does_not_show():
    before = sample("graph.graphml")
    text = arc_text(before)
    assert text.startswith('gamma: 4\nbases: B\nB -> P\nP -> "New Town"\n')
    after = parse_arc_text(text + "B -> Z", before)
    assert (after.positions, after.description) == (before.positions, before.description)
    assert parse_arc_text("", before).arcs == ()


def test_json_faults_come_by_path_all_at_once():
    arcs = [{"id": "x", "from": "A"}, 7, {"id": "x", "from": "A", "to": ["B"]}]
    error = refusal(json.dumps({"kind": "periodic", "gamma": 0, "bases": ["Z"], "arcs": arcs}))
    assert [fault.place for fault in error.faults] == [
        "gamma",
        "arcs[0]",
        "arcs[1]",
        "arcs[2].to",
        "arcs[2]",
        "bases",
    ]
    assert str(error).startswith("upload: 6 faults")


def test_json_that_could_mislead():
    assert "Upgrade" in str(refusal('{"format": 3, "arcs": []}'))
    assert "twice" in str(refusal('{"arcs": [], "arcs": []}'))
    assert "line 2" in str(refusal('{"arcs":\n[,]}'))
    assert says(reading('{"gama": 3, "arcs": []}').warnings, 'Did you mean "gamma"?')


def test_absent_gamma_and_bases_stay_absent_and_options_override():
    assert (read("A B").gamma, read("A B").bases) == (None, None)
    assert read('{"bases": [], "arcs": []}').bases == ()
    instance = read("gamma: 2\nbases: GONE\nHNL OGG", gamma=5, bases=("ogg",))
    assert (instance.gamma, instance.bases) == (5, ("OGG",))


def test_a_base_added_to_a_json_schedule_takes_the_options():
    schedule = read(
        (CASES / "red-eye.json").read_bytes(), bases=("B", "P"), window="10:00-14:00", duration=60
    )
    assert schedule.bases == (Base("B", 1320, 360, 480), Base("P", 600, 840, 60))


def test_json_times_with_offsets_go_to_the_one_clock():
    leg = {"from": "A", "to": "B", "departure": "2026-01-05T18:00Z", "arrival": "2026-01-05T14:00-08:00"}
    assert times(read(json.dumps({"clock": "UTC-10:00", "legs": [leg]}))) == [("2026-01-05T08:00", 240)]


def test_a_missing_file_suggests_its_neighbour():
    with pytest.raises(InputError, match=r'Did you mean "red-eye\.json"'):
        read_file(CASES / "redeye.json")


def test_reading_json_imports_nothing_heavy():
    script = (
        "import sys; from explorer_core.formats.reading import read_file; read_file(sys.argv[1]);"
        "print({'pandas', 'networkx', 'openpyxl', 'streamlit', 'airportsdata'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, CASES / "red-eye.json"]).strip() == b"set()"


def test_vertices_with_the_names_of_headers_are_not_headers():
    assert len(read("A source\nsource target\ntarget A").arcs) == 3
    assert ends(read("start end\nend start")) == [("start", "end"), ("end", "start")]


@pytest.mark.parametrize("text", ["Departure,Arrival\nA,B", "| from | to |\n|:---|---|\n| A | B |"])
def test_less_usual_headers(text):
    assert ends(read(text)) == [("A", "B")]


def test_text_with_another_likely_meaning_draws_a_warning():
    assert says(reading("0 2\n2 0").warnings, "For a matrix")
    assert says(reading("A: B C\nB: D C").warnings, "as the arc's id")
