"""Runs the example notebook in a real kernel, and looks at its outputs in a real browser."""

import nbformat
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

from tests.support import ROOT

EXAMPLE = ROOT / "examples" / "tour.ipynb"


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    notebook, folder = nbformat.read(EXAMPLE, as_version=4), tmp_path_factory.mktemp("notebook")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT))
        patch.setenv("IPYTHONDIR", str(folder))
        NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(folder)}}).execute()
    return [output.data for cell in notebook.cells for output in cell.get("outputs", ()) if "data" in output]


def test_the_example_is_stored_without_outputs():
    assert not any(cell.get("outputs") for cell in nbformat.read(EXAMPLE, as_version=4).cells)


def test_the_example_runs_and_its_outputs_are_small(outputs):
    texts = "\n".join(output.get("text/plain", "") for output in outputs)
    assert "Feasible at γ = 4" in texts
    assert "Infeasible at γ = 3. 2 overdue nights" in texts
    assert sum("application/vnd.plotly.v1+json" in output for output in outputs) == 3
    framed = [output["text/html"] for output in outputs if "<iframe" in output.get("text/html", "")]
    assert len(framed) == 3
    assert max(map(len, framed)) < 300_000


def test_its_animations_play_side_by_side_with_no_network(outputs, app, tmp_path):
    shown = [output["text/html"] for output in outputs if "text/html" in output and "text/plain" in output]
    (tmp_path / "tour.html").write_text('<!doctype html><meta charset="utf-8"><body>', encoding="utf-8")
    app.context.set_offline(True)
    app.page.goto((tmp_path / "tour.html").as_uri())
    # As a notebook does it: into a page that is already open.
    app.page.evaluate("(html) => { document.body.innerHTML = html }", "".join(shown))
    daily, network, week = (app.page.frame_locator("iframe").nth(number) for number in range(3))
    for frame in (daily, week):
        frame.locator(".player").scroll_into_view_if_needed()
        expect(frame.locator(".player")).to_have_attribute("data-playing", "true")
        expect(frame.locator(".player")).not_to_have_attribute("data-frame", "0")
    daily.get_by_label("Frame", exact=True).fill("2")
    expect(daily.locator(".narration")).to_contain_text("Maintenance at Hub")
    network.get_by_label("Search").fill("dune")
    expect(network.get_by_role("status")).to_contain_text("Dune, 2 in and 2 out")
    expect(app.page.get_by_role("cell", name="The smallest γ that works is 4.")).to_be_visible()
