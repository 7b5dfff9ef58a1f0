"""What a lesson relies on: pages with only some controls, and exercises that report how they stand."""

import pytest
from streamlit.testing.v1 import AppTest

from tests.ui.test_every_page_and_sample import no_browser, run_page  # noqa: F401


def controls_of(app):
    kinds = ("selectbox", "number_input", "multiselect", "toggle", "radio", "button", "success", "error")
    return [kind for kind in kinds for _ in app.get(kind)]


@pytest.mark.parametrize("page", ["circuits", "h_graph", "periodicity"])
def test_a_page_shows_only_the_controls_that_are_asked_for(page):
    app = AppTest.from_function(run_page, args=(page,), default_timeout=60).run()
    for view in next(group for group in app.button_group if group.key == "view").options:
        app.session_state["view"] = view
        app.session_state["only_controls"] = ()
        assert not app.run().exception
        assert controls_of(app) == [], view
        app.session_state["only_controls"] = ("gamma",)
        assert controls_of(app.run()) in ([], ["number_input"]), view


def play_and_report():
    import streamlit as st

    from explorer_core.samples import sample
    from explorer_core.scenes.periodic.by_hand.match_game import MatchGame
    from explorer_core.scenes.periodic.by_hand.route_game import RouteGame
    from explorer_core.ui import exercises

    instance = sample("periodic-7-h-hall-violator")
    for kind in (RouteGame, MatchGame):
        for choice in st.session_state.pop(kind.__name__, ()):
            exercises.keep_game(instance, exercises.game_on(instance, kind).after(instance, choice))
    period = exercises.game_on(instance, RouteGame).period
    st.text(f"{period} {exercises.route_outcome(instance)} {exercises.match_outcome(instance)}")


def test_an_exercise_reports_how_it_stands_until_it_is_started_afresh():
    app = AppTest.from_function(play_and_report, default_timeout=60)
    app.session_state["RouteGame"] = ["v:P", "v:B"]
    app.session_state["MatchGame"] = ["out:P", "in:Q", "in:R", "check"]
    assert app.run().text[0].value == "1 stuck violator"
    app.session_state["exercise"] = 2
    assert app.run().text[0].value == "2 building building"
