"""Aircraft maintenance routing: load an instance, solve it, verify the answer.

The names in `__all__` are the public interface; the modules behind them may change.

>>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
>>> instance = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
>>> result = solve(instance)
>>> result.status, result.circuits, verify(instance, result).status
('feasible', [['out', 'home']], 'valid')
"""

from explorer_core.diagnosis import Cure, Diagnosis, Trouble
from explorer_core.errors import InputError, SolverError
from explorer_core.formats.flights.frames import (
    routes_from_frame,
    routes_to_frame,
    schedule_from_frame,
    schedule_to_frame,
)
from explorer_core.formats.graphs.networkx_graphs import from_networkx, to_networkx
from explorer_core.formats.load_and_save import load, save
from explorer_core.formats.native.answers import read_answer, write_answer
from explorer_core.notebook.pictures import animate, plot_counters, plot_routes, to_pyvis
from explorer_core.partition.instance import Commodity, PartitionInstance, TwoCommodityInstance, TypedArc
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.reductions.conversion import convert
from explorer_core.repair.api import suggest_repairs
from explorer_core.repair.diagnosing import diagnose
from explorer_core.result import Reason, Result, Route, Verdict
from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Leg, Planned, Schedule
from explorer_core.solving import solve, verify

__all__ = [
    "Aircraft",
    "AircraftType",
    "Arc",
    "Base",
    "Commodity",
    "Cure",
    "Diagnosis",
    "InputError",
    "Leg",
    "PartitionInstance",
    "PeriodicInstance",
    "Planned",
    "Reason",
    "Result",
    "Route",
    "Schedule",
    "SolverError",
    "Trouble",
    "TwoCommodityInstance",
    "TypedArc",
    "Verdict",
    "animate",
    "convert",
    "diagnose",
    "from_networkx",
    "load",
    "plot_counters",
    "plot_routes",
    "read_answer",
    "routes_from_frame",
    "routes_to_frame",
    "save",
    "schedule_from_frame",
    "schedule_to_frame",
    "solve",
    "suggest_repairs",
    "to_networkx",
    "to_pyvis",
    "verify",
    "write_answer",
]
