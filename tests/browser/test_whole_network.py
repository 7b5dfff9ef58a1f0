"""The pyvis network, on the Circuits page and as a file."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from explorer_core import Arc, PeriodicInstance, solve, to_pyvis
from explorer_core.generators import generate
from explorer_core.samples import sample


def ready(page):
    network = page.locator(".network[data-ready]")
    network.wait_for(timeout=90_000)
    return network


def ask(network, expression):
    """Evaluate JavaScript in which `vis` is the vis-network."""
    return network.evaluate(f"({{view}}) => {{ const vis = view.picture.network; return {expression} }}")


@pytest.fixture
def opened(app, tmp_path):
    def open_file(network):
        network.save_graph(tmp_path / "network.html")
        app.context.set_offline(True)
        app.page.goto((tmp_path / "network.html").as_uri())
        return ready(app.page)

    return open_file


def test_the_page_searches_follows_gamma_and_saves_a_file_that_works_offline(new_app, tmp_path):
    app = new_app(color_scheme="dark").open("circuits?sample=periodic-3-hub-and-spokes").view("Whole network")
    network = ready(app.page)
    assert ask(network, "vis.body.nodes[0].options.color.border") == "#eef1f6"
    network.get_by_label("Search").press_sequentially("circuit")
    expect(network.get_by_role("status")).to_contain_text("Circuit 1: ")
    network.get_by_label("Search").press("Enter")
    expect(network.get_by_role("status")).to_contain_text("Circuit 2: ")
    app.set_gamma(1)
    network.get_by_label("Light one part").select_option(label="The reason")
    expect(network.get_by_role("status")).to_contain_text("The reason: ")
    saved = app.download("Save this network as HTML").rename(tmp_path / "network.html")
    app.context.set_offline(True)
    app.page.goto(saved.as_uri())
    assert ask(ready(app.page), "vis.body.edgeIndices.length") == len(
        sample("periodic-3-hub-and-spokes").arcs
    )


def test_more_arcs_than_the_player_takes_are_all_drawn_and_physics_can_be_switched(opened):
    instance = generate("periodic", 1200)
    network = opened(to_pyvis(instance, solve(instance)))
    assert ask(network, "[vis.body.edgeIndices.length, vis.physics.options.enabled]") == [1200, False]
    network.get_by_role("button", name="Physics").click()
    assert ask(network, "vis.physics.options.enabled")


def test_odd_names_stay_text_and_a_click_lights_an_airport(opened, app):
    names = ['<a href="x">b</a></script><img src=x>', "constructor", "__proto__"]
    arcs = [Arc(name, name, names[number - 1]) for number, name in enumerate(names)]
    instance = PeriodicInstance(arcs=arcs, bases=names[:1], gamma=3, name=names[0])
    instance = replace(instance, positions={name: (300 * n, 200 * (n % 2)) for n, name in enumerate(names)})
    network = opened(to_pyvis(instance, solve(instance)))
    canvas, place = network.locator("canvas"), ask(network, "vis.canvasToDOM(vis.getPosition(0))")
    canvas.hover(position=place)
    expect(network.locator(".vis-tooltip")).to_have_text(f"{names[0]} (base)")
    canvas.click(position=place)
    expect(network.get_by_role("status")).to_have_text(f"{names[0]} (base), 1 in and 1 out")
    expect(app.page.locator("h1")).to_have_text(names[0])
    assert app.page.locator("a, img").count() == 0


def test_the_usual_changes_to_a_pyvis_network_take_effect(opened, app):
    network = to_pyvis(sample("periodic-1-two-bases"))
    network.add_node("extra", color="red")
    network.add_edge("extra", network.get_nodes()[0])
    network.barnes_hut()
    network.show_buttons(["physics"])
    drawn = opened(network)
    assert ask(drawn, "vis.body.nodes[vis.body.nodeIndices.at(-1)].options.color.background") == "red"
    assert ask(drawn, "vis.physics.options.solver") == "barnesHut"
    expect(app.page.get_by_text("springLength")).to_be_attached()
