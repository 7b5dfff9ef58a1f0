"""The exercise "Route it yourself", on the Circuits page and on the Periodicity page."""

from __future__ import annotations

import streamlit as st

from explorer_core.periodic.by_hand.advice import advise, result_of
from explorer_core.periodic.construction import LARGEST_CONSTRUCTED_GAMMA
from explorer_core.periodic.walks import classify_routing
from explorer_core.scenes.periodic.by_hand.route_game import LONGEST_PERIOD, RouteGame
from explorer_core.scenes.periodic.by_hand.route_scene import route_scene
from explorer_core.ui.exercises import game_on, keep_game
from explorer_core.ui.jobs import MOST_ARCS_TRIED_IN_PLACE, run_job
from explorer_core.ui.player import show_scene
from explorer_core.ui.sharing import add_to_link, take_from_link
from explorer_core.ui.text import plain
from explorer_core.ui.views.periodic_page import PeriodicPage
from explorer_core.ui.widgets import bound


def show_routing_by_hand(page: PeriodicPage, *, any_period: bool = False) -> None:
    """Unless `any_period`, longer periods are offered only where they can help, which is from γ = 5."""
    instance = page.instance
    page.instance_controls()
    if instance.gamma is None or instance.bases is None:
        page.solve(instance)
        return
    if linked := take_from_link("moves"):
        keep_game(instance, RouteGame.from_text(instance, linked))
    game = game_on(instance, RouteGame)
    add_to_link("moves", game.to_text(instance))
    plan, advice, result = game.plan(instance), None, None
    with page.controls:
        if any_period or game.period > 1 or instance.gamma > LARGEST_CONSTRUCTED_GAMMA:
            st.number_input(
                "Period, in days",
                min_value=1,
                max_value=LONGEST_PERIOD,
                help="With period 2, an arc may have one successor on odd days and another on even days. "
                "A change starts the routing again.",
                **bound("period", game.period, lambda period: keep_game(instance, RouteGame(period))),
            )
        if plan.status == "finished":
            result = result_of(plan)
            found = classify_routing(plan.circuits(), plan.period)
            st.success(f"**Your routing works** (verified)  \n{plain(found.message)}")
        else:
            is_small = len(instance.arcs) * plan.period <= MOST_ARCS_TRIED_IN_PLACE
            advice = run_job(advise, instance, plan.period, plan.picks, in_place=is_small)

    def choose(choice: str) -> None:
        now = game_on(instance, RouteGame)
        keep_game(instance, now.after(instance, choice, advice if now == game else None))

    scene = route_scene(plan, game, advice)
    page.tools(instance, result, scene)
    with page.picture:
        show_scene(scene, key="by_hand", loop=scene.continuous, on_choice=choose)
