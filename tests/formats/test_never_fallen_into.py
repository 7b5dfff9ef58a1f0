"""Plain text and tables of arcs are chosen only when the whole file fits them."""

import csv
from io import StringIO

import pytest

from explorer_core.formats.tables.export import workbook_bytes
from explorer_core.formats.writing import write_instance
from explorer_core.periodic.instance import Arc, PeriodicInstance
from tests.formats.helpers import ends, read, reading, refusal, says

RING = [("DEN", "LAS"), ("LAS", "PHX"), ("PHX", "DEN")]


def ring(between):
    return "\n".join(map(between.join, RING))


def loop(name):
    return PeriodicInstance(arcs=(Arc("a1", name, name),))


@pytest.mark.parametrize("between", [" ", ",", "\t", " -> "])
@pytest.mark.parametrize(
    "title",
    [
        "Spring network",
        "Network",
        "Lines of flying, spring 2026",
        "Our lines of flying from DEN",
        "Routes:",
        "Exercise 3\n==========",
        "u v",
        "3 3",
        "3\n3",
    ],
)
def test_a_title_is_not_an_arc(title, between):
    result = reading(f"{title}\n{ring(between)}")
    assert (ends(result.instance), len(result.instance.vertices)) == (RING, 3)
    assert says(result.warnings, "passed over")


@pytest.mark.parametrize(
    "text",
    [
        "3 2\n2 1\n1 3",
        "s v\nv t\nt v",
        "C D\nA B\nB A",
        "s1 t1\ns2 t2",
        "Alder Birch\nCedar Dale\nDale Elm",
        "1 2\n2 3\n3 4\n4 1",
        "# edges\n1 2\n2 1\n# more\n1 3",
        "A B\nB A\n#\nA B",
        "a1: A -> B\na2: B -> A",
        "x: A B\ny: B A",
        "A -> B, night\nB -> A, day",
        "A -> New York\nNew York -> Gate 2\nGate 2 -> A",
    ],
)
def test_each_line_that_is_an_arc_stays_one(text):
    assert len(read(text).arcs) == sum(not line.startswith("#") for line in text.split("\n"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Spring Network\nAlder Birch\nBirch Alder", "could be a title"),
        ("John Smith\nJane Doe\nAnn Lee", "no name occurs twice"),
        (
            "Dear all,\nhere are the lines that we fly.\nPlease check them by Friday.\nWith thanks from me",
            "none of",
        ),
        ("A -> B 5\nB -> A 3", "follows the vertex"),
        ("A -> B [label=x]\nB -> A", "looks like code"),
        ("id,to\nN101,LAS\nN102,PHX", "--column from"),
        ("Day 1\nA -> B\nB -> A\nDay 2\nA -> C\nC -> A", "could be a title"),
        ("A B\nB A\nTotal 2", "could be a title"),
        ("A -> B Monday\nB -> A Tuesday", "follows the vertex"),
        ("DEN,LAS,1\nLAS,PHX,2\nPHX,DEN,3", "days or weights"),
        ("Monday\nA B\nB A\nTuesday\nA C\nC A", "several days"),
        ("A B 0800\nB A 0930", "--column"),
        ("A B 350\nB A 2\nA C\nC A", "not clear"),
        ("DEN LAS 800 915\nLAS DEN 1000 1115", "--column"),
    ],
)
def test_text_that_may_mean_something_else_is_refused(text, words):
    assert words in str(refusal(text))


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("Day", "1 2 3"),
        ("Tag", "1 1 2"),
        ("DayNo", "1 2 3"),
        ("X", "Mon Tue Wed"),
        ("X", "lunes martes jueves"),
        ("X", "1.3.5.. 12345.. ......7"),
        ("X", "2026-01-05 2026-01-06 2026-01-07"),
        ("X", "05JAN 06JAN 07JAN"),
        ("X", "0800 1215 1740"),
        ("X", "8h00 12h15 17h40"),
        ("X", "08.00 12.15 17.40"),
        ("X", "8am 1pm 5pm"),
        ("X", "1767600000 1767610000 1767620000"),
        ("Time", "480 735 1060"),
    ],
)
def test_a_table_with_times_or_days_is_a_graph_only_on_request(header, values):
    rows = (f"{a},{b},{value}\n" for (a, b), value in zip(RING, values.split(), strict=True))
    text = f"from,to,{header}\n" + "".join(rows)
    assert header in str(refusal(text))
    assert ends(read(text, kind="periodic")) == ends(read(text, columns={"ignore": header})) == RING


@pytest.mark.parametrize(
    "column",
    ["Date 2026-01-05 2026-01-05 2026-01-05", "Miles 1010 255 602", "Note a b c", "Flight 1200 1315 1420"],
)
def test_other_columns_are_only_left_out(column):
    rows = zip([("from", "to"), *RING], column.split(), strict=True)
    assert ends(read("".join(f"{a},{b},{value}\n" for (a, b), value in rows))) == RING


@pytest.mark.parametrize(
    "content",
    [
        "# gamma,4\n# bases,DEN,LAS\n" + ring(","),
        "# gamma: 4\n# bases: DEN, LAS\n" + ring(","),
        "# gamma;4\n# bases;DEN;LAS\n" + ring(";"),
        "# kind,periodic\n# name,Mine\n# gamma,4\n# bases,DEN,LAS\n" + ring(","),
        "# gamma,4,\n# bases,DEN,LAS\n" + ring(",").replace("\n", ",\n"),
        workbook_bytes({"Lines": [("# gamma", 4), ("# bases", "DEN", "LAS"), *RING]}),
        workbook_bytes({"Lines": RING, "Settings": [("gamma", 4), ("bases", "DEN", "LAS")]}),
    ],
    ids=range(7),
)
@pytest.mark.parametrize("columns", [{}, {"from": "1", "to": "2"}])
def test_a_table_with_no_header_keeps_its_settings(content, columns):
    instance = read(content, columns=columns)
    assert (ends(instance), instance.gamma, instance.bases) == (RING, 4, ("DEN", "LAS"))


def test_a_setting_that_is_commented_out_of_plain_text_stays_out():
    assert read("# gamma: 4\nbases: DEN, LAS\n" + ring(" -> ")).gamma is None


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", "北京 上海 广州"),
        ("gbk", "起飞机场 降落机场 深圳"),
        ("big5", "台北 高雄 花蓮"),
        ("cp932", "東京 大阪 札幌"),
        ("cp932", "はねだ ナリタ 福岡"),
        ("cp949", "서울 부산 제주"),
        ("cp1251", "Москва Казань Сочи"),
        ("cp1253", "Αθήνα Ρόδος Ηράκλειο"),
        ("cp1252", "Málaga Düsseldorf Besançon"),
    ],
)
def test_code_pages(encoding, names):
    first, second, third = names.split()
    text = f"from,to\n{first},{second}\n{second},{third}\n{third},{first}\n"
    assert set(read(text.encode(encoding)).vertices) == {first, second, third}


def test_a_long_cell_within_the_limit():
    name = "x" * 200_000
    assert read(write_instance(loop(name), "csv")) == loop(name)
    assert ends(read(f'from,to,note\nA,B,"{name}"\nB,A,')) == [("A", "B"), ("B", "A")]


@pytest.mark.parametrize("name", ["x;=1+1", "x,=1+1", 'x;"=1+1', "x; @A1", "x;'=1", "=1;+2"])
@pytest.mark.parametrize("format", ["csv", "tsv", "matrix"])
def test_no_locale_can_split_a_formula_off_a_name(name, format):
    content = write_instance(loop(name), format).decode()
    for delimiter in ",;\t":
        cells = [cell for row in csv.reader(StringIO(content), delimiter=delimiter) for cell in row]
        assert not any(cell.lstrip(' "').startswith(tuple("=+-@")) for cell in cells)
    assert read(content) == loop(name)
