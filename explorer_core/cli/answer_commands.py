"""`solve`, `diagnose` and `verify`."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import click

from explorer_core.cli.answer_text import OPEN_ENDS_WOULD_DO, diagnosis_lines, result_lines
from explorer_core.cli.instance_options import reads_instance, time_limit_option
from explorer_core.cli.terminal import NO, UNDECIDED, YES, spinner, tell
from explorer_core.diagnosis import Diagnosis
from explorer_core.errors import InputError
from explorer_core.formats.load_and_save import write_file
from explorer_core.formats.native.answers import read_answer, write_answer
from explorer_core.instances import Instance
from explorer_core.repair.diagnosing import diagnose
from explorer_core.result import Result
from explorer_core.solving import solve, verify
from explorer_core.summary import overdue_range

json_option = click.option("--json", "as_json", is_flag=True, help="Print the answer as JSON.")


@click.command("solve")
@reads_instance
@click.option("--method", default="auto", metavar="auto|mip|pebble", help="Force a solver.")
@time_limit_option
@click.option("--euler-tour", is_flag=True, help="Ask for one circuit through every arc.")
@click.option(
    "--minimise", type=click.Choice(["checks", "changes"]), help="Find the routing with the fewest."
)
@json_option
def solve_command(
    instance: Instance, method: str, time_limit: float, euler_tour: bool, minimise: str | None, as_json: bool
) -> int:
    """Find a routing for FILE, or the reason that there is none."""
    with spinner() as progress:
        result = solve(
            instance,
            method=method,
            time_limit=time_limit,
            euler_tour=euler_tour,
            progress=progress,
            minimise=minimise,
        )
    return _answer(result, as_json, result_lines(instance, result))


@click.command("diagnose")
@reads_instance
@time_limit_option
@json_option
@click.option("-o", "--output", metavar="REPORT.html", help="Also write the diagnosis as one offline page.")
def diagnose_command(instance: Instance, time_limit: float, as_json: bool, output: str | None) -> int:
    """Say how far FILE is from flyable, and list all that is wrong. Ctrl-C stops with the best so far."""
    best: Diagnosis | None = None

    def keep(better: Diagnosis) -> None:
        nonlocal best
        best = better

    with spinner() as show:

        def progress(activity: str) -> None:
            if show is not None:
                show(f"{overdue_range(best).capitalize()}. {activity}" if best else activity)

        try:
            best = diagnose(instance, time_limit=time_limit, progress=progress, improved=keep)
        except KeyboardInterrupt:
            if best is None:
                raise
            tell("Stopped. This is the best so far.")
    if output is not None:
        from explorer_core.scenes.repair.report import diagnosis_page

        write_file(output, diagnosis_page(instance, best).encode())
    return _answer(best, as_json, diagnosis_lines(instance, best))


def _answer(result: Result, as_json: bool, lines: Iterable[str]) -> int:
    click.echo(write_answer(result).rstrip() if as_json else "\n".join(lines))
    if as_json and result.details.get("open_ends") == "feasible":
        tell(f"note: {OPEN_ENDS_WOULD_DO}")
    return {"feasible": YES, "infeasible": NO, "undecided": UNDECIDED}[result.status]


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
