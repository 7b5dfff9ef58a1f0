"""What makes a picture readable, checked in exported pages, which hold the app's own player."""

from xml.dom import minidom

import pytest
from playwright.sync_api import expect

from explorer_core import solve
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample
from explorer_core.scenes.answers import main_scene
from explorer_core.scenes.html_export import scene_iframe, scene_page
from explorer_core.scenes.model import Edge, Frame, LegendItem, Node, Panel, Scene

PHONE = {"width": 390, "height": 844}


def scene_of(instance):
    return main_scene(instance, solve(instance))


@pytest.fixture
def show(new_app, tmp_path):
    def opened(scene, **options):
        app = new_app(reduced_motion="reduce", **options)
        (tmp_path / "scene.html").write_text(scene_page(scene), encoding="utf-8")
        app.page.goto((tmp_path / "scene.html").as_uri())
        expect(app.player).to_have_attribute("data-frame", "0")
        return app

    return opened


def test_names_light_their_elements_and_terms_are_defined(show):
    nodes = [Node(f"v:{name}", x, x % 2, name) for x, name in enumerate(["A", "B", "3", "<b>"])]
    ways = {"a1": "AB", "a2": "AB", "a3": "B3"}
    edges = [Edge(name, f"v:{tail}", f"v:{head}", name=name) for name, (tail, head) in ways.items()]
    sentence = (
        "A counter of 3 flies A→B (a2), then A → B → 3. A has a base, unlike vertex 3 or <b>, or twins."
    )
    frames = [Frame(sentence, 0, names={"twins": ["a1", "a2"]})]
    app = show(
        Scene("Names", ["fly"], [Panel("", nodes, edges)], frames, legend=[LegendItem("arc", "solid")])
    )
    expect(app.sentence).to_have_text(sentence)
    lit = []
    for name in app.sentence.locator(".name").all():
        name.hover()
        lit.append((name.inner_text(), app.ask_player("[...player.view.lit]")))
    assert lit == [
        ("A→B", ["a2"]),
        ("a2", ["a2"]),
        ("A → B → 3", ["a1", "a2", "a3"]),
        ("A", ["v:A"]),
        ("3", ["v:3"]),
        ("<b>", ["v:<b>"]),
        ("twins", ["a1", "a2"]),
    ]
    app.sentence.locator(".name").nth(1).focus()
    assert app.ask_player("[...player.view.lit]") == ["a2"]
    app.sentence.get_by_text("counter").focus()
    expect(app.player.get_by_role("tooltip")).to_contain_text("since its last maintenance")

    with app.page.expect_download() as saved:
        app.player.get_by_role("button", name="SVG").click()
    picture = minidom.parse(str(saved.value.path())).documentElement
    words = {text.firstChild.data: text for text in picture.getElementsByTagName("text") if text.firstChild}
    assert "a2" in words and "a1" not in words, "only the id that the sentence names is drawn"
    assert 0 < float(words[sentence].getAttribute("textLength")) < float(picture.getAttribute("width"))


def test_a_crowded_network_opens_on_one_circuit_and_has_a_table_of_days(show):
    scene = scene_of(generate_periodic(120, "feasible", seed=1))
    app, after = show(scene), (scene.front + 1) % len(scene.circuits)
    flying = "player.scene.tokens.map((token) => token.id)"
    assert app.ask_player(flying) == scene.circuits[scene.front].tokens
    pairs = {(edge.origin, edge.destination) for edge in scene.panels[0].edges}
    assert app.ask_player("player.panels[0].painters.plan.lines.length") == len(pairs) < 120
    app.seek(4).player.get_by_label("Next circuit").click()
    assert (app.ask_player(flying), app.frame) == (scene.circuits[after].tokens, 4)

    app.player.get_by_role("button", name="Days").click()
    expect(app.player.locator("tbody .day")).to_have_count(120)
    app.player.get_by_role("button", name="Circuit 1", exact=True).click()
    assert app.ask_player(flying) == scene.circuits[0].tokens

    app.player.get_by_label("Circuit in front").select_option("-1")
    sizes = app.ask_player("player.panels[0].painters.tokens.groups.map((group) => group.length)")
    assert sum(sizes) == 120 and max(sizes) > 4, "a crowd is one count, and nobody is lost"


_FAULTS = """player.panels.flatMap(({ painters: { plan, tokens } }) =>
 tokens.groups.flatMap(([{ token, now, at }]) => {
  const size = plan.tokenSize, { left, top, right, bottom } = plan.camera.bounds;
  const cut = Math.min(at.x - left, right - at.x, at.y - top, bottom - at.y) < size;
  const covered = [...plan.bodies.values(), ...plan.lines.map((line) => line.curve[3])]
    .some((thing) => Math.hypot(thing.x - at.x, thing.y - at.y) < size);
  return cut || (covered && !now.edges.length) ? [token.name] : [];
}))"""


@pytest.mark.parametrize("viewport", [PHONE, {"width": 780, "height": 500}], ids=["phone", "small"])
@pytest.mark.parametrize("name", ["periodic-1-two-bases", "periodic-9-period-two"])
def test_no_token_is_cut_off_or_stands_on_a_name_or_an_arrowhead(show, name, viewport):
    app = show(scene_of(sample(name)), viewport=viewport)
    assert [app.seek(frame).ask_player(_FAULTS) for frame in range(3)] == [[], [], []]


def test_several_players_share_a_page_offline(app, tmp_path):
    scenes = [scene_of(sample(name)) for name in ("periodic-1-two-bases", "puzzle-1-take-turns")]
    page = '<meta charset="utf-8"><title>Notebook</title>' + "".join(map(scene_iframe, scenes))
    (tmp_path / "notebook.html").write_text(page, encoding="utf-8")
    app.context.set_offline(True)
    app.page.goto((tmp_path / "notebook.html").as_uri())
    first, second = (app.page.frame_locator("iframe").nth(number) for number in range(2))
    expect(second.locator(".player")).to_have_attribute("data-playing", "true")
    assert app.page.evaluate("[scrollY, document.activeElement.tagName]") == [0, "BODY"]
    second.get_by_label("Frame", exact=True).fill("1")
    expect(second.locator(".narration")).to_contain_text("Step 1")
    expect(first.locator(".player")).to_have_attribute("data-playing", "true")


def test_a_large_picture_slides_in_a_drag_and_is_planned_again_when_dropped(show):
    app = show(scene_of(generate_periodic(120, "feasible", seed=1)))
    node = app.ask_player("player.scene.panels[0].nodes[0].id")
    (x, y), box = app.place_of(node), app.player.locator(".panel").bounding_box()
    app.ask_player("void (player.firstPlan = player.panels[0].painters.plan)")
    pixels = "player.panels[0].names.canvas.toDataURL()"
    before = app.ask_player(pixels)
    app.page.mouse.move(box["x"] + 5, box["y"] + 5)
    app.page.mouse.down()
    app.page.mouse.move(box["x"] + 105, box["y"] + 65, steps=10)
    player = app.player.evaluate_handle("({player}) => player")
    app.page.wait_for_function(f"([player, before]) => {pixels} !== before", arg=[player, before])
    assert app.ask_player("player.firstPlan === player.panels[0].painters.plan")
    app.page.mouse.up()
    assert app.place_of(node) == pytest.approx((x + 100, y + 60), abs=12)
