"""Lessons start an exercise, and ask how it stands."""

from streamlit.testing.v1 import AppTest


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
