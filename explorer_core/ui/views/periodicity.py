"""The Periodicity page: its kinds, the user's own walks, Proposition 2.1, the frequencies, and γ ≥ 5."""

from __future__ import annotations

import streamlit as st

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.scenes.periodic.by_hand.route_game import RouteGame
from explorer_core.scenes.periodicity.kinds import EXAMPLES, TWO_SPOKES, example_plan, kinds_scene
from explorer_core.scenes.periodicity.long_periods import FINDS, found_instance, long_period_scene
from explorer_core.scenes.periodicity.period_two import period_two_instance, period_two_scene
from explorer_core.scenes.periodicity.recurrence import recurrence_scene
from explorer_core.ui import workspace
from explorer_core.ui.exercises import keep_game
from explorer_core.ui.memory import remembered
from explorer_core.ui.navigation import script_of
from explorer_core.ui.player import show_scene
from explorer_core.ui.views.periodic_page import PeriodicPage
from explorer_core.ui.views.periodicity_frequencies import show_frequencies
from explorer_core.ui.views.periodicity_walks import forget_linked_walks, show_walks

OWN_WALKS = "Your walks"
_DEFINITIONS = """
**Periodic:** each aircraft repeats a closed walk.

**Strongly periodic:** and no walk uses an arc twice.

**Absolutely periodic:** and each arc always has the same successor. This is a *decomposition* into circuits.
"""
_FINDS = """
The paper leaves open how long a period must be. At γ = 8, we found digraphs that need 3, 4 and 5 days. A
fourth has arc frequencies but no routing, which cannot happen for γ ≤ 4.

These are this project's own, found by random search and checked by computer.
"""
_CREDIT = (
    "This example is this project's own, not the paper's, and was checked by computer. "
    "The complexity of γ ≥ 5 is still open."
)


def show() -> None:
    views = {
        "Three kinds": _kinds,
        OWN_WALKS: show_walks,
        "A state recurs": _recurrence,
        "Frequencies": show_frequencies,
        "γ = 5": _period_two,
        "Longer periods": _long_periods,
    }
    page = PeriodicPage("Periodicity", list(views))
    views[page.view](page)


def _kinds(page: PeriodicPage) -> None:
    scene = remembered(kinds_scene)
    page.explain(_DEFINITIONS)
    page.controls.caption("Undo the end of an example, and see what else it can become:")
    for kind in EXAMPLES:
        page.controls.button(f"Edit the {kind} one", width="stretch", on_click=_edit, args=(kind,))
    page.tools(TWO_SPOKES, None, scene)
    with page.picture:
        show_scene(scene, key="kinds")


def _edit(kind: str) -> None:
    plan = example_plan(kind)
    workspace.open_instance(TWO_SPOKES)
    keep_game(TWO_SPOKES, RouteGame(plan.period, tuple(plan.picks)))
    forget_linked_walks()
    st.session_state["view"] = OWN_WALKS


def _recurrence(page: PeriodicPage) -> None:
    page.instance_controls()
    result = page.solve(page.instance)
    scene = remembered(recurrence_scene, page.instance, result) if result else None
    page.tools(page.instance, result, scene)
    if scene is not None:
        with page.picture:
            show_scene(scene, key="recurrence")


def _period_two(page: PeriodicPage) -> None:
    instance = period_two_instance()
    page.explain("For γ ≤ 4, whatever can be flown has a decomposition (Theorem 1.1). Here γ = 5.")
    page.explain(_CREDIT)
    result = page.solve(instance)
    _show_example(page, instance, result, remembered(period_two_scene, result) if result else None)


def _long_periods(page: PeriodicPage) -> None:
    page.explain(_FINDS)
    find = page.controls.radio("Example", list(FINDS), key="example", bind="query-params", horizontal=True)
    instance = found_instance(find)
    result = page.solve(instance)
    _show_example(page, instance, result, remembered(long_period_scene, instance, result) if result else None)


def _show_example(
    page: PeriodicPage, instance: PeriodicInstance, result: Result | None, scene: Scene | None
) -> None:
    if page.controls.button("Explore this instance", width="stretch"):
        workspace.open_instance(instance)
        st.switch_page(script_of("circuits"))
    page.tools(instance, result, scene)
    if scene is not None:
        with page.picture:
            show_scene(scene, key="example_scene")
