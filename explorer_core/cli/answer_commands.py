"""`solve` and `verify`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import click

from explorer_core.cli.instance_options import reads_instance, time_limit_option
from explorer_core.cli.terminal import NO, UNDECIDED, YES, spinner
from explorer_core.errors import InputError
from explorer_core.formats.native.answers import read_answer, write_answer
from explorer_core.instances import Instance
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.solving import solve, verify
from explorer_core.summary import explanation, headline


@click.command("solve")
@reads_instance
@click.option("--method", default="auto", metavar="auto|mip|pebble", help="Force a solver.")
@time_limit_option
@click.option("--euler-tour", is_flag=True, help="Ask for one circuit through every arc.")
@click.option("--json", "as_json", is_flag=True, help="Print the answer as JSON.")
def solve_command(instance: Instance, method: str, time_limit: float, euler_tour: bool, as_json: bool) -> int:
    """Find a routing for FILE, or the reason that there is none."""
    with spinner() as progress:
        result = solve(
            instance, method=method, time_limit=time_limit, euler_tour=euler_tour, progress=progress
        )
    click.echo(write_answer(result).rstrip() if as_json else "\n".join(_report(instance, result)))
    return {"feasible": YES, "infeasible": NO, "undecided": UNDECIDED}[result.status]


def _report(instance: Instance, result: Result) -> Iterator[str]:
    yield f"{headline(result)}. {explanation(result)}"
    yield from result.notes
    if isinstance(instance, Schedule):
        for route in result.routes or ():
            stops = [route.start, *(instance.leg_by_id[leg].destination for leg in route.legs)]
            totals = f"{count(len(route.legs), 'leg')}, {count(len(route.checks), 'check')}"
            yield f"{route.aircraft} ({totals}): {' → '.join(stops)}"
    else:
        noun = "Path" if result.circuits is None else "Circuit" if result.period == 1 else "Closed walk"
        for number, walk in enumerate(result.circuits or result.paths or (), start=1):
            arcs = [instance.arc_by_id[arc] for arc in walk]
            stops = [*(arc.origin for arc in arcs[:1]), *(arc.destination for arc in arcs)]
            yield f"{noun} {number}: {' → '.join(stops)} ({', '.join(walk)})"
    if result.status != "undecided":
        verdict = verify(instance, result)
        yield f"{'Verified' if verdict else 'Not verified'}. {verdict.message}"


@click.command("verify")
@reads_instance
@click.argument("answer")
def verify_command(instance: Instance, answer: str) -> int:
    """Check an ANSWER, as `solve --json` writes it, against FILE."""
    instance.require_gamma()
    try:
        data = Path(answer).read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}).", answer) from None
    verdict = verify(instance, read_answer(data, answer))
    click.echo(f"{verdict.status.capitalize()}. {verdict.message}")
    return {"valid": YES, "invalid": NO, "unchecked": UNDECIDED}[verdict.status]
