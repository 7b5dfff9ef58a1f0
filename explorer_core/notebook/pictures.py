"""The app's pictures as functions of the library."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from explorer_core.errors import InputError
from explorer_core.instances import Instance
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.solving import verify

if TYPE_CHECKING:
    from plotly.graph_objects import Figure
    from pyvis.network import Network

    from explorer_core.notebook.animation import Animation


def animate(instance: Instance, result: Result, *, height: int = 600) -> Animation:
    """The app's animation of an answer: the routing in flight, or why there is none.

    `result` is what `solve` or `diagnose` returned for the `instance`, which may be of any kind. As the value
    of a notebook's cell, the animation plays there, `height` pixels high. Its `save(path)` writes one HTML
    file. Neither needs a network. Raises InputError if the answer does not belong to the instance.

    >>> from explorer_core import Arc, PeriodicInstance, solve
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2, name="Shuttle")
    >>> animate(shuttle, solve(shuttle))
    <Animation: Shuttle, 13 frames>
    """
    from explorer_core.notebook.animation import Animation
    from explorer_core.scenes.answers import main_scene

    return Animation(main_scene(_answered_by(instance, result), result), height)


def to_pyvis(instance: Instance, result: Result | None = None) -> Network:
    """The whole `instance` as a `pyvis.network.Network`, with physics and a search box.

    It has a node for each vertex or airport, under its name, and an edge for each arc or leg, under its id.
    A schedule of more than 600 legs has one edge for all the legs from one airport to another. A `result`
    colours its circuits, routes or paths, or else marks what is wrong.

    The network displays in a notebook, and the HTML of `generate_html`, `write_html`, `save_graph` and `show`
    works offline. Raises InputError if the answer does not belong to the instance.

    >>> from explorer_core import Arc, PeriodicInstance, solve
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> network = to_pyvis(shuttle, solve(shuttle))
    >>> network.get_nodes(), network.edges[0]["title"]
    (['B', 'P'], 'out: B → P (Circuit 1)')
    """
    from explorer_core.scenes.network.building import whole_network

    return whole_network(_instance(instance) if result is None else _answered_by(instance, result), result)


def plot_routes(schedule: Schedule, result: Result) -> Figure:
    """A Plotly figure with a row for each aircraft: its legs, its checks, and any days that it is overdue.

    `result` is what `solve` or `diagnose` returned for the `schedule`. If it is not feasible, the figure
    shows the best attempt, and says that this is not valid. A timetable that repeats is shown for a week, or
    for two periods. Raises InputError for any other kind of instance, or an answer to another schedule.

    >>> from explorer_core import Base, Leg, solve
    >>> legs = [Leg("out", "B", "P", 480, 540), Leg("home", "P", "B", 600, 660)]
    >>> shuttle = Schedule(legs=legs, bases=[Base("B")], gamma=2)
    >>> plot_routes(shuttle, solve(shuttle)).data[-1].text
    ('P', 'B')
    """
    from explorer_core.scenes.schedule import route_figure

    if not isinstance(_instance(schedule), Schedule):
        raise InputError(
            f"Only a schedule has routes to plot, and this is a {schedule.kind} instance. "
            "Use animate or to_pyvis, or convert it to a schedule and solve that."
        )
    answered = _answered_by(schedule, result)
    assert isinstance(answered, Schedule)
    return route_figure.plot_routes(answered, result)


def plot_counters(instance: Instance, result: Result) -> Figure:
    """A Plotly heat map of the counters, with a row for each aircraft and a column for each day.

    `result` is what `solve` or `diagnose` returned for the `instance`. For a schedule that is not feasible,
    the figure shows the best attempt, with its overdue days marked. For a partition instance, it has a row
    for each path and a column for each of the path's arcs. Raises InputError if there are no counters to
    show, or if the answer does not belong to the instance.

    >>> from explorer_core import Arc, PeriodicInstance, solve
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> plot_counters(shuttle, solve(shuttle)).data[0].z[0]
    [1, 2, 1, 2, 1, 2]
    """
    from explorer_core.scenes.counters import counter_figure

    return counter_figure(_answered_by(instance, result), result)


def _instance(given: object) -> Instance:
    if not isinstance(given, Instance):
        raise InputError(
            f"The first argument must be an instance, not a {type(given).__name__}. "
            "Make one with load, from_networkx or schedule_from_frame."
        )
    return given


def _answered_by(instance: Instance, result: object) -> Instance:
    """The instance, with the answer's γ if it has none. A picture of a wrong answer would pass for right."""
    instance = _instance(instance)
    if not isinstance(result, Result):
        raise InputError(
            f"The second argument must be an answer from solve or diagnose, not a {type(result).__name__}."
        )
    if instance.gamma is None:
        instance = replace(instance, gamma=result.gamma)
    if instance.gamma != result.gamma:
        raise InputError(f"The answer is for γ = {result.gamma}, but the instance has γ = {instance.gamma}.")
    verdict = verify(instance, result)
    if verdict.status == "invalid":
        raise InputError(f"This is not an answer to this instance. {verdict.message}")
    if isinstance(instance, Schedule):
        flown = (leg for route in result.routes or () for leg in route.legs)
        if (unknown := next((leg for leg in flown if leg not in instance.leg_by_id), None)) is not None:
            raise InputError(f'This is not an answer to this schedule, which has no leg "{unknown}".')
    return instance
