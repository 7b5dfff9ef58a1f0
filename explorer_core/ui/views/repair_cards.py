"""The Repair page's fixes: a card for each kind of change, and the what-if grid."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import streamlit as st

from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.repair.api import applied, changes_for, find_changes, is_hard_to_find_again, what_if
from explorer_core.repair.suggestions import DeadEnd, Repair, Suggestion, better_of
from explorer_core.result import Reason, Result, Route
from explorer_core.scenes.repair.argument import spoken
from explorer_core.scenes.repair.cards import SUBJECTS, card_of, infeasible_samples
from explorer_core.scenes.repair.grid import grid_gammas, grid_picture, with_cell
from explorer_core.schedule.instance import Schedule
from explorer_core.summary import size_of
from explorer_core.ui import jobs, workspace
from explorer_core.ui.components import mount
from explorer_core.ui.live_jobs import improving
from explorer_core.ui.memory import problem_fingerprint
from explorer_core.ui.navigation import page_for, script_of
from explorer_core.ui.player import FULL_HEIGHT
from explorer_core.ui.text import plain

MOST_DETAILS_LISTED = 200
_BADGES = {
    "proved least": ":green-badge[:material/verified: proved least]",
    "not proved least": ":orange-badge[not proved least]",
    "cannot mend it": ":gray-badge[:material/block: cannot mend it]",
    "none found": ":orange-badge[none found]",
    "no change to the flights": ":green-badge[:material/verified: no change to the flights]",
}

Finding = Suggestion[Instance] | DeadEnd


class _Applied(NamedTuple):
    """The latest change made on this page: to which problem it led, in words, and with which routing."""

    fingerprint: str
    what: str
    routes: Sequence[Route] | None


def apply(mended: Instance, what: str, routes: Sequence[Route] | None = None) -> None:
    workspace.revise(mended)
    st.session_state["repair_applied"] = _Applied(problem_fingerprint(mended), what, routes)


def _applied_to(instance: Instance) -> _Applied | None:
    latest: _Applied | None = st.session_state.get("repair_applied")
    return latest if latest and latest.fingerprint == problem_fingerprint(instance) else None


def start_for(instance: Instance) -> Sequence[Route] | None:
    """The routing that came with the change which made this instance."""
    return latest.routes if (latest := _applied_to(instance)) else None


def applied_line(instance: Instance, result: Result | None) -> None:
    if (latest := _applied_to(instance)) is None:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="card-applied"):
        st.markdown(f":material/done: **Applied:** {plain(latest.what)}", width="stretch")
        st.button("Undo this change", type="tertiary", icon=":material/undo:", on_click=workspace.undo)
        if result is not None and result.status == "feasible":
            st.page_link(script_of(page_for(instance)), label="See the routing", icon=":material/flight:")


def show_fixes(instance: Instance, result: Result | None) -> None:
    """A feasible instance shows only how far γ could fall."""
    is_feasible = result is not None and result.status == "feasible"
    changes = changes_for(instance)[: 1 if is_feasible else None]
    cards, grid = st.columns([1.15, 1], gap="xsmall")
    with cards.container(gap="xsmall", key="cards"):
        repair, running = improving(find_changes, instance, changes, False, in_place=True)
        if repair is not None:
            _cards(instance, repair, running, result.reason if result else None)
        if is_feasible or jobs.is_light(instance):
            _samples_card(instance)
    with grid.container(gap="xsmall"):
        if not isinstance(instance, PeriodicInstance | Schedule):
            st.info("A partition instance has no bases, so γ is all that there is to change.")
        elif repair is not None and not (running and "gamma" in repair.searching):
            least = repair.findings[0]
            _grid(instance, least.size if isinstance(least, Suggestion) else None)
        elif running:
            st.caption("The what-if grid comes once the smallest γ is known.")


def _cards(instance: Instance, repair: Repair[Instance], running: bool, reason: Reason | None) -> None:
    first = st.container(gap="xsmall")
    if repair.open_ends is not None:
        with first.container(border=True, gap="xsmall", key="card-ends"):
            _card(instance, repair.open_ends, reason)
        if repair.open_ends.size == instance.gamma:
            first.caption(
                "The changes below are needed only if the aircraft truly stand idle at the file's edges."
            )
    blamed = {
        "duties" if rule in ("pinned", "planned") else rule
        for rule in (reason.details if reason else {}).get("rules", ())
    }
    for finding in sorted(repair.findings, key=lambda finding: finding.change not in blamed):
        with st.container(border=True, gap="xsmall", key=f"card-{finding.change}"):
            if finding.change not in repair.searching:
                _card_with_longer_search(instance, finding, reason)
            elif running and isinstance(finding, DeadEnd):
                st.markdown(f"**{SUBJECTS[finding.change]}** &nbsp;:gray-badge[searching…]")
            else:
                _card(instance, finding, reason)


def _card_with_longer_search(instance: Instance, finding: Finding, reason: Reason | None) -> None:
    """One longer search runs at a time. What earlier ones found is kept until the instance changes."""
    fingerprint, change = problem_fingerprint(instance), finding.change
    if st.session_state.get("repair_longer", {}).get("for") != fingerprint:
        st.session_state["repair_longer"] = {"for": fingerprint, "now": None}
    longer: dict[str, Any] = st.session_state["repair_longer"]
    card = st.container(gap="xsmall")
    if longer["now"] == change:
        repair, _ = improving(find_changes, instance, [change], True, slot="longer")
        if repair is not None:
            longer[change] = better_of(repair.findings[0], longer.get(change, finding))
    with card:
        can_continue = finding.can_continue and longer["now"] != change
        if _card(instance, longer.get(change, finding), reason, can_continue):
            longer["now"] = change
            st.rerun()


def _card(instance: Instance, finding: Finding, reason: Reason | None, can_continue: bool = False) -> bool:
    """Returns whether the user asks for a longer search."""
    card, change = card_of(finding, instance.require_gamma(), reason), finding.change
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{card.title}** &nbsp;{_BADGES[card.standing]}", width="stretch")
        hint = f"Look for a better answer or a proof, for up to {jobs.time_limit():g} seconds."
        asked = can_continue and st.button("Search on", key=f"longer-{change}", type="tertiary", help=hint)
        if isinstance(finding, Suggestion) and finding.details:
            with st.popover("List", type="tertiary"):
                st.text(spoken("\n".join(finding.details[:MOST_DETAILS_LISTED])))
                if len(finding.details) > MOST_DETAILS_LISTED:
                    st.caption("Apply it to see the rest.")
        if isinstance(finding, Suggestion) and card.can_apply:
            arguments = instance, finding, card.title
            st.button(
                "Apply", key=f"apply-{change}", type="primary", on_click=_apply_suggestion, args=arguments
            )
    st.markdown(plain(card.text))
    return asked


def _apply_suggestion(instance: Instance, suggestion: Suggestion[Instance], title: str) -> None:
    if is_hard_to_find_again(suggestion):
        jobs.keep_answer(suggestion.instance, suggestion.result)
    apply(applied(instance, suggestion), f"{title}.", suggestion.result.routes)


def _grid(instance: PeriodicInstance | Schedule, least: int | None) -> None:
    gamma = instance.require_gamma()
    gammas = grid_gammas(gamma, least)

    def choose(cell: dict[str, Any]) -> None:
        base, chosen = cell.get("base"), cell.get("gamma")
        if chosen in gammas:
            what = f"γ = {chosen}" + ("." if base is None else f", with a new base at {base}.")
            apply(with_cell(instance, base, int(chosen)), what)

    found, _ = improving(what_if, instance, gammas, in_place=True)
    if found is not None:
        payload = {"grid": grid_picture(found, gamma).to_json(), "height": FULL_HEIGHT}
        mount("repair/what-if.js", ["repair/what-if.css"], payload, key="what-if", handlers={"cell": choose})


def _samples_card(instance: Instance) -> None:
    with st.container(border=True, gap="xsmall", key="card-samples"):
        st.markdown("**Try a sample that needs repair**")
        with st.container(horizontal=True, gap="xsmall"):
            for name, each in infeasible_samples().items():
                if each != instance:
                    st.button(
                        plain(each.name),
                        key=f"open-{name}",
                        help=size_of(each),
                        icon=":material/schedule:" if each.kind == "schedule" else ":material/hub:",
                        on_click=workspace.open_instance,
                        args=(each,),
                    )
