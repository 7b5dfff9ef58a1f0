from playwright.sync_api import expect

from tests.browser.canvas import Canvas


def test_a_pasted_flowchart_is_drawn_and_a_bad_one_is_explained(app):
    canvas = Canvas(app.open("draw")).start_blank()
    canvas.write("gamma: 3\nbases: Denver\nflowchart LR\n  D[Denver] --> P --> D")
    assert canvas.settle().links == [("Denver", "P"), ("P", "Denver")]
    canvas.write("flowchart LR\n  A --- B")
    expect(app.page.get_by_text("this Mermaid link is undirected")).to_be_visible()
