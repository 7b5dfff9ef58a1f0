"""The user's progress in "Route it yourself" and "Match it yourself", which pages and lessons both read.

A lesson starts an exercise afresh by putting a period in `st.session_state["exercise"]`; 1 for a matching.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, TypeVar

import streamlit as st
from cachetools import LRUCache

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.scenes.periodic.by_hand.match_game import MatchGame
from explorer_core.scenes.periodic.by_hand.route_game import RouteGame
from explorer_core.ui.memory import problem_fingerprint

ROUTE_VIEW, MATCH_VIEW = "Route it yourself", "Match it yourself"
MOST_GAMES_KEPT = 16

Game = TypeVar("Game", RouteGame, MatchGame)
_Games = LRUCache[tuple[str, str], object]
Outcome = Literal["building", "overdue", "stuck", "finished", "violator"]


def _games() -> _Games:
    games: _Games = st.session_state.setdefault("exercise_games", LRUCache(MOST_GAMES_KEPT))
    return games


def _key(kind: type, instance: PeriodicInstance) -> tuple[str, str]:
    """A game outlasts a change of γ."""
    return kind.__name__, problem_fingerprint(replace(instance, gamma=None))


def keep_game(instance: PeriodicInstance, game: RouteGame | MatchGame) -> None:
    _games()[_key(type(game), instance)] = game


def game_on(instance: PeriodicInstance, kind: type[Game]) -> Game:
    if period := st.session_state.pop("exercise", None):
        keep_game(instance, RouteGame(period))
        keep_game(instance, MatchGame())
    game = _games().get(_key(kind, instance))
    return game if isinstance(game, kind) else kind()


def route_outcome(instance: PeriodicInstance) -> Outcome:
    """How the user's routing stands: "finished" once it flies every arc."""
    return game_on(instance, RouteGame).plan(instance).status


def match_outcome(instance: PeriodicInstance) -> Outcome:
    """How the user's F stands: "finished" once it is complete, or "violator" once theirs has been checked."""
    game = game_on(instance, MatchGame)
    sharing = game.sharing(instance)
    if game.has_violator(sharing):
        return "violator"
    return "stuck" if sharing.is_stuck else "building" if sharing.short else "finished"
