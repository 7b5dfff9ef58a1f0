"""Periodic routing: γ = 4 beside maximum flows and integer solvers, its scaling, and γ from 5 to 8."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random
from statistics import fmean

from benchmarks.flows import by_networkx, by_scipy
from benchmarks.measuring import peak_megabytes, print_heading, print_row, timed
from benchmarks.rivals import add_cut_off, strongest
from explorer_core import solve
from explorer_core.budget import Budget
from explorer_core.bulk import rare_collection
from explorer_core.mip.program import Program
from explorer_core.periodic.construction import covering_of
from explorer_core.periodic.counter_model import CounterModel, bundle_arcs
from explorer_core.periodic.generator import Flavour, generate_periodic
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.samples import sample

LARGE, MEDIUM = 100_000, 1_000
FLAVOURS: tuple[Flavour, ...] = ("feasible", "tight", "infeasible")
SEEDS = range(3)


def mean_seconds(size: int) -> float:
    """To solve and verify, over the seeds. Each takes its best of three runs, on a fresh copy."""
    instances = (generate_periodic(size, "tight", seed) for seed in SEEDS)
    return fmean(min(timed(partial(solve, replace(each)))[1] for _ in range(3)) for each in instances)


def counter_program(instance: PeriodicInstance) -> Program:
    """The program that `--method mip` solves."""
    network = Network(instance)
    bundles = bundle_arcs(network, range(len(instance.arcs)), instance.require_gamma())
    return CounterModel(network, bundles, Budget()).program


def print_construction(cut_off: float) -> None:
    print_heading("γ = 4, tight: arcs", "solved and verified", "peak so far", "best rival", "ratio")
    for size in (LARGE // 10, LARGE):
        seconds = mean_seconds(size)
        cells = [f"{size:,}", f"{seconds:.3f} s", f"{peak_megabytes()} MB"]
        if cut_off:
            rival = strongest(partial(counter_program, generate_periodic(size, "tight", 0)), cut_off)
            cells += rival.cells("feasible", seconds)
        print_row(*cells)


def by_augmenting_paths(network: Network) -> bool:
    return covering_of(network).grow(None) is None


@rare_collection()
def print_coverings() -> None:
    """Finding F alone, from the numbered network. Each has the garbage collector's setting in `solve`."""
    print_heading("finding F: arcs", "instance", "ours", "scipy", "networkx")
    finders: tuple[Callable[[Network], bool], ...] = by_augmenting_paths, by_scipy, by_networkx
    for size in (MEDIUM, LARGE):
        for flavour in FLAVOURS[:2]:
            network = Network(generate_periodic(size, flavour, 0))
            runs = [timed(partial(find, network), 3) for find in finders]
            assert all(found for found, _ in runs)
            print_row(f"{size:,}", flavour, *(f"{1000 * seconds:,.1f} ms" for _, seconds in runs))


def print_larger_gammas() -> None:
    print_heading(f"{MEDIUM:,} arcs: γ", "instance", "decided", "slowest", "settled by")
    for gamma in range(5, 9):
        families: dict[str, list[PeriodicInstance]] = {
            flavour: [generate_periodic(MEDIUM, flavour, seed, gamma) for seed in SEEDS]
            for flavour in FLAVOURS
        }
        families["tight, then rewired"] = [rewired(instance) for instance in families["tight"]]
        if gamma == 5:
            families["needing period 2"] = [tangled_copies(seed) for seed in SEEDS]
        for name, instances in families.items():
            runs = [timed(partial(solve, instance)) for instance in instances]
            decided = sum(result.status != "undecided" for result, _ in runs)
            worst = max(seconds for _, seconds in runs)
            means = sorted({result.reason.type if result.reason else result.method for result, _ in runs})
            print_row(gamma, name, f"{decided} of {len(runs)}", f"{worst:.2f} s", ", ".join(means))


def rewired(instance: PeriodicInstance) -> PeriodicInstance:
    """Some arcs exchange destinations. The balance stays, but the answer is no longer known."""
    moved = len(instance.arcs) // 10
    arcs = [
        arc._replace(destination=instance.arcs[(number + 1) % moved].destination) if number < moved else arc
        for number, arc in enumerate(instance.arcs)
    ]
    return PeriodicInstance(arcs=tuple(arcs), bases=instance.bases, gamma=instance.gamma)


def tangled_copies(seed: int, size: int = MEDIUM) -> PeriodicInstance:
    """Copies of the period-two sample at one base, in which like arcs exchange destinations."""
    gadget, random = sample("periodic-9-period-two"), Random(seed)
    assert isinstance(gadget, PeriodicInstance)
    copies = range(size // len(gadget.arcs))

    def name(vertex: str, copy: int) -> str:
        return vertex if vertex in gadget.require_bases() else f"{vertex}{copy}"

    arcs = [
        Arc(f"{arc.id}-{copy}", name(arc.origin, copy), name(arc.destination, other))
        for arc in gadget.arcs
        for copy, other in enumerate(random.sample(copies, len(copies)))
    ]
    return PeriodicInstance(arcs=tuple(arcs), bases=gadget.bases, gamma=gadget.gamma)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_cut_off(parser, 10)
    parser.add_argument("--part", choices=["construction", "covering", "larger"], help="measure only this")
    flags = parser.parse_args()
    if flags.part in (None, "construction"):
        print_construction(flags.cut_off)
    if flags.part in (None, "covering"):
        print_coverings()
    if flags.part in (None, "larger"):
        print_larger_gammas()


if __name__ == "__main__":
    main()
