"""What a game is made from: a sound graph, or a schedule with quiet nights. If it is neither, why not."""

from __future__ import annotations

import pandas as pd
import streamlit as st

from explorer_core.errors import InputError
from explorer_core.partition.instance import PartitionInstance, TwoCommodityInstance
from explorer_core.partition.structure import require_sound
from explorer_core.phrases import count, listing
from explorer_core.reductions.extras import extras_of, without_extras
from explorer_core.reductions.quiet_nights import Disturbance, disturbances, with_quiet_windows
from explorer_core.result import Result
from explorer_core.samples import sample
from explorer_core.scenes.partition.jobs import solve_as_game
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import clock_text
from explorer_core.solving import solve_within
from explorer_core.ui import workspace
from explorer_core.ui.jobs import run_job
from explorer_core.ui.navigation import script_of
from explorer_core.ui.text import plain

QUIET_SAMPLE = "quiet-three-aircraft"
MOST_FAULTS_LISTED = 500
CONDITIONS = {
    "whole-window": "A check takes the whole window",
    "day-start": "Each window contains the start of the day",
    "no-traffic": "Nothing moves at a base in its window",
    "short-legs": "Each leg takes under 24 hours",
}


def is_ready(instance: PartitionInstance | TwoCommodityInstance | Schedule) -> bool:
    """Whether a game can be made of the instance. If not, this shows what is wrong, and a way on."""
    if instance.gamma is None and not isinstance(instance, TwoCommodityInstance):
        st.info("Choose γ, the most days between checks, to begin.")
        return False
    if isinstance(instance, Schedule):
        return _is_quiet(instance)
    try:
        require_sound(instance)
        if not instance.arcs:
            raise InputError("The graph has no arcs yet.")
    except InputError as error:
        st.error(plain(str(error)))
        draw_link()
        return False
    return True


def draw_link() -> None:
    st.page_link(script_of("draw"), label="Change it on the Draw page", icon=":material/draw:")


def explain_no_game() -> None:
    st.info("The fleet cannot fly this schedule at all, so it has no partition instance and no game.")
    st.page_link(script_of("schedule"), label="See why on the Schedule page", icon=":material/flight:")


def has_own_schedule() -> bool:
    """Whether the user has a schedule. One that another page opened by default does not count."""
    return any(
        isinstance(entry.instance, Schedule) and not entry.placeholder for entry in workspace.entries()
    )


def open_quiet_sample() -> None:
    workspace.open_instance(sample(QUIET_SAMPLE))


def _is_quiet(schedule: Schedule) -> bool:
    if schedule.bases is None or not schedule.legs:
        st.info(f"This schedule has no {'bases' if schedule.legs else 'legs'} yet.")
        st.page_link(script_of("schedule"), label="Add them on the Schedule page", icon=":material/flight:")
        st.button("Open a quiet sample", on_click=open_quiet_sample)
        return False
    extras, simple = extras_of(schedule), without_extras(schedule)
    found = disturbances(simple)
    if not found and not extras:
        return True
    if extras:
        st.warning(f"**The pebble game cannot carry {listing(extras)}.** To play, that must be left out.")
    if found:
        st.warning(
            "**This schedule's nights are not quiet**, so it is not a pebble game. The game needs "
            f"maintenance to mean just “sleeps at a base”, and that fails in {count(len(found), 'place')}. "
            f"{plain(found[0].message)}"
        )
    playable = with_quiet_windows(simple) if found else simple
    with st.container(horizontal=True, vertical_alignment="center"):
        if playable is not None:
            label = "Make the nights quiet" if found else "Play without it"
            st.button(label, type="primary", on_click=workspace.revise, args=(playable,))
        st.button("Open a quiet sample", on_click=open_quiet_sample)
        st.page_link(script_of("schedule"), label="Solve it as it is", icon=":material/flight:")
    if found:
        _list_disturbances(found, playable)
    return False


def _list_disturbances(found: list[Disturbance], quiet: Schedule | None) -> None:
    if quiet is not None:
        windows = [
            f"{base.airport} {clock_text(base.opens)}–{clock_text(base.closes)}" for base in quiet.bases or ()
        ]
        st.caption(
            plain(
                f"Making them quiet keeps the legs, and gives each check a whole window without traffic: "
                f"{listing(windows, 4)}. The answer may change with the rules. Undo brings yours back."
            )
        )
    rows = [
        (CONDITIONS[each.condition], each.airport or "", each.leg or "", each.message)
        for each in found[:MOST_FAULTS_LISTED]
    ]
    st.dataframe(pd.DataFrame(rows, columns=["Condition that fails", "Base", "Leg", "How"]), hide_index=True)
    if len(found) > MOST_FAULTS_LISTED:
        st.caption(f"These are the first {MOST_FAULTS_LISTED}.")


def is_small(instance: PartitionInstance) -> bool:
    """Small enough that any search of it is over before a helper process could start."""
    pebbles = len({arc.origin for arc in instance.arcs} - {arc.destination for arc in instance.arcs})
    return len(instance.arcs) <= 100 and pebbles <= 6 and (instance.gamma or 0) <= 6


def solved_game(instance: PartitionInstance | Schedule) -> Result | None:
    if isinstance(instance, Schedule):
        return run_job(solve_as_game, instance, is_final=_is_decided)
    return run_job(solve_within, instance, "auto", False, in_place=is_small(instance), is_final=_is_decided)


def _is_decided(result: Result) -> bool:
    return result.status != "undecided"
