import gzip
from contextlib import suppress
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core.errors import InputError
from explorer_core.formats import limits
from explorer_core.formats.writing import write_instance
from tests.formats.helpers import SAMPLE_OPTIONS, SAMPLES, read, refusal, sample
from tests.support import CASES

VALID = {path.name: path.read_bytes() for path in sorted([*SAMPLES.iterdir(), *CASES.glob("[rw]*.json")])}
for pattern in ("three-towns.*", "*.gml", "*.max"):
    VALID |= {path.name: path.read_bytes() for path in sorted((CASES / "files").glob(pattern))}
VALID["export.csv"] = write_instance(sample("flights.csv", bases=("HNL",), gamma=2), "csv")
VALID["packed.gz"] = gzip.compress(VALID["arcs.csv"], mtime=0)
SPLINTERS = [
    *(bytes([byte]) for byte in b'\0\n\r\t ,;:"\\{}[]<>#=-0\xff'),
    *b"null true [] {} NaN 1e999 -1 2400 9999999999999 9999-12-31 -> \\ud800 &x; from x999999999".split(),
    *(char.encode() for char in "²٣é\ufeff"),
]


def zipped(files):
    data = BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook_parts():
    archive = ZipFile(BytesIO(VALID["flights.xlsx"]))
    return {name: archive.read(name) for name in archive.namelist()}


edits = st.lists(
    st.tuples(
        st.integers(0, 9999),
        st.sampled_from([0, 0, 1, 1, 2, 4, 10, 60, 9999]),
        st.sampled_from([b"", *SPLINTERS]),
    ),
    min_size=1,
    max_size=3,
)


def damaged(data, edits):
    for place, removed, inserted in edits:
        at = place * 7919 % (len(data) + 1)
        data = data[:at] + inserted + data[at + removed :]
    return data


def assert_instance_or_our_error(data, **options):
    instance = None
    with suppress(InputError):
        instance = read(data, **options)
    assert instance is None or read(write_instance(instance)) == instance


@pytest.mark.parametrize("name", VALID)
@settings(max_examples=60)
@given(edits)
def test_a_damaged_file_gives_an_instance_or_our_own_error(name, edits):
    assert_instance_or_our_error(damaged(VALID[name], edits), **SAMPLE_OPTIONS.get(name, {}))


@pytest.mark.parametrize("name", ["flights.xls", "flights.ods"])
@settings(max_examples=8, deadline=None)
@given(edits)
def test_a_damaged_workbook_of_another_kind(name, edits):
    assert_instance_or_our_error(damaged((CASES / "exports" / name).read_bytes(), edits))


@settings(max_examples=40)
@given(st.sampled_from(["xl/workbook.xml", "xl/styles.xml", "xl/worksheets/sheet1.xml"]), edits)
def test_a_workbook_damaged_inside(part, edits):
    parts = workbook_parts()
    assert_instance_or_our_error(zipped({**parts, part: damaged(parts[part], edits)}))


@given(st.binary(max_size=40) | st.lists(st.sampled_from(SPLINTERS), max_size=12).map(b"".join))
def test_any_bytes(data):
    assert_instance_or_our_error(data)


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("FILE_BYTES", b"A B\n" * 300),
        ("UNPACKED_BYTES", gzip.compress(b"A B\n" * 300)),
        ("UNPACKED_BYTES", zipped({"a.txt": b"A B\n" * 300})),
        ("WORKBOOK_UNPACKED_BYTES", VALID["flights.xlsx"]),
        ("DOCUMENT_BYTES", VALID["graph.graphml"]),
        ("DOCUMENT_PARTS", b"[" + b"[]," * 1000 + b"[]]"),
        ("DOCUMENT_PARTS", b"<graphml>" + b"<a/>" * 1000 + b"</graphml>"),
        ("ROWS", b"from,to\n" + b"A,B\n" * 1000),
        ("COLUMNS", b"from,to\nA,B" + b"," * 1000),
        ("LINE_CHARACTERS", b"from,to\nA,B" + b"," * 1000),
        ("ARCHIVE_MEMBERS", zipped({str(number): b"" for number in range(1001)})),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_sizes_past_a_limit(monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 1000)
    assert "the limit" in str(refusal(content))


@pytest.mark.parametrize(
    "content",
    [
        "[" * 100_000,
        '{"arcs": [], "name": ' + "[" * 60 + "]" * 60 + "}",
        "<graphml>" + "<a>" * 100_000,
        "digraph " + "{" * 100_000,
        gzip.compress(gzip.compress(gzip.compress(b"A B"))),
        ",A,B\nA,999999,999999\nB,0,0",
        "A -> B x9999999",
        "digraph {{{0}}} -> {{{0}}}".format(" ".join(map(str, range(1001)))).replace("{", "{ {", 1) + "}",
        "from,to,std,sta,valid from,valid to\n" + "A,B,8:00,9:00,1900-01-02,2199-01-01\n" * 10,
    ],
    ids=range(9),
)
def test_small_files_that_would_grow_without_bound(content):
    assert "the limit" in str(refusal(content))


def test_xml_entities_are_not_expanded():
    declaration = b'<!DOCTYPE x [<!ENTITY e "HNL">]>'
    assert "entities" in str(refusal(declaration + b'<graphml><graph><node id="&e;"/></graph></graphml>'))
    parts = workbook_parts()
    sheet = "xl/worksheets/sheet1.xml"
    assert "damaged" in str(refusal(zipped({**parts, sheet: declaration + parts[sheet]})))


def test_reading_stops_after_many_faults():
    assert len(refusal("from,to\n" + "A,\n" * 5000).faults) == limits.FAULTS + 1


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0", ".xlsx"),
        (VALID["packed.gz"][:-9], "cut short"),
    ],
)
def test_files_of_other_kinds_are_named(content, words):
    assert words in str(refusal(content))
