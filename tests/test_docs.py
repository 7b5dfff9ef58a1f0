"""Runs the examples in the docs, and follows their links."""

import re
import shlex
import shutil

import pytest

import explorer_core
from explorer_core.cli import run
from explorer_core.samples import sample_names
from tests.support import ROOT

SAMPLES_PAGE = ROOT / "sample_instances" / "README.md"
PAGES = [*sorted(ROOT.glob("*.md")), SAMPLES_PAGE, *sorted((ROOT / "docs").rglob("*.md"))]
EXAMPLE = re.compile(r"^```(python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if EXAMPLE.search(text_of(page))], ids=lambda page: page.name
)
def test_examples_run_and_print_what_is_shown(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "sample_instances", tmp_path / "sample_instances")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, code in EXAMPLE.findall(text_of(page)):
        if language == "python":
            exec(code, names)
            continue
        for session in re.split(r"^\$ ", code, flags=re.MULTILINE)[1:]:
            line, _, shown = session.partition("\n")
            command, _, redirected = line.partition(" > ")
            program, *words = shlex.split(command)
            capsys.readouterr()
            assert program == "aircraft-routing"
            assert run(words) in (0, 1), line
            printed = capsys.readouterr()
            if redirected:
                (tmp_path / redirected).write_text(printed.out, encoding="utf-8")
            assert set(shown.splitlines()) - {"…"} <= {*printed.out.splitlines(), *printed.err.splitlines()}


def links_of(page):
    """Each link's file, and its anchor or ""."""
    prose = re.sub(r"`[^`]*`", "", text_of(page))
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose)
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in links]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = links_of(page)
    assert [file for file, _ in links if not file.exists()] == []
    assert [(file.name, anchor) for file, anchor in links if anchor and anchor not in anchors_of(file)] == []


def test_every_page_and_picture_is_linked():
    assert set((ROOT / "docs").glob("*.md")) <= {file for file, _ in links_of(ROOT / "README.md")}
    assert set((ROOT / "docs").rglob("*.*")) <= {file for page in PAGES for file, _ in links_of(page)}


def test_every_public_name_and_every_sample_is_documented():
    library, samples = text_of(ROOT / "docs" / "library.md"), text_of(SAMPLES_PAGE)
    assert [name for name in explorer_core.__all__ if f"`{name}" not in library] == []
    assert [name for name in sample_names() if f"`{name}" not in samples] == []
