"""The H-graph page: the matching that decides γ = 4, to watch and to find by hand."""

from __future__ import annotations

from dataclasses import replace

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.reasons import structural_reason
from explorer_core.scenes.model import Scene
from explorer_core.scenes.periodic.by_hand.match_game import MatchGame
from explorer_core.scenes.periodic.by_hand.match_scene import match_scene
from explorer_core.scenes.periodic.construction import construction_scene
from explorer_core.ui.exercises import MATCH_VIEW, game_on, keep_game
from explorer_core.ui.instance_panel import excerpt_picker
from explorer_core.ui.memory import remembered
from explorer_core.ui.player import show_scene
from explorer_core.ui.prose import prose
from explorer_core.ui.sharing import add_to_link, take_from_link
from explorer_core.ui.views.periodic_page import PeriodicPage

WATCH = "Watch"
_THEORY = """
An **inner arc** touches no base. At a non-base v, **b⁻** counts the arcs from bases and **b⁺** the arcs to
bases. An aircraft that sleeps at v has just come from a base, or goes to one next, or is in the middle of a
four-day trip; at least **k(v)** = outdegree − b⁻ − b⁺ are of the last kind. Each of those needs an inner arc
into v for its day 2, and one out of v for its day 3, and no arc can be flown on both days. So the inner arcs
must be shared out: k(v) to **vⁱ** and k(v) to **vᵒ**. Such a sharing is the set **F**. If there is none, some
vertices together need more arcs than are joined to them: a **Hall violator**.
"""


def show() -> None:
    page = PeriodicPage("The graph H decides γ = 4", [WATCH, MATCH_VIEW])
    instance, at_four = page.instance, replace(page.instance, gamma=4)
    page.instance_controls()
    by_hand = page.view == MATCH_VIEW and instance.bases is not None
    # The verdict would give the exercise away.
    result = None if by_hand else page.solve(instance)
    if instance.bases is None:
        return
    if by_hand and not structural_reason(Network(instance)):
        scene = _exercise(at_four)
    else:
        with page.controls:
            scene = remembered(construction_scene, at_four, excerpt_picker(instance))
    if instance.gamma != 4:
        scene.note = (
            f"H belongs to γ = 4, so that is what is shown here, not γ = {instance.gamma}. {scene.note}"
        )
    page.tools(instance, result, scene)

    def choose(choice: str) -> None:
        keep_game(at_four, game_on(at_four, MatchGame).after(at_four, choice))

    with page.picture:
        show_scene(scene, key="h_graph", loop=scene.continuous, on_choice=choose)
        prose(_THEORY)


def _exercise(instance: PeriodicInstance) -> Scene:
    if linked := take_from_link("moves"):
        keep_game(instance, MatchGame.from_text(instance, linked))
    game = game_on(instance, MatchGame)
    add_to_link("moves", game.to_text(instance))
    return match_scene(game.sharing(instance), game)
