"""The command line."""

from __future__ import annotations

import io
import os
import sys

import click

from explorer_core.cli.answer_commands import diagnose_command, solve_command, verify_command
from explorer_core.cli.file_commands import convert_command, export_command
from explorer_core.cli.repair_command import repair_command
from explorer_core.cli.serve_command import serve_command
from explorer_core.cli.terminal import BAD_INPUT, INTERRUPTED, UNDECIDED, tell
from explorer_core.errors import InputError, SolverError


@click.group(
    commands=[
        solve_command,
        diagnose_command,
        verify_command,
        convert_command,
        repair_command,
        export_command,
        serve_command,
    ],
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="aircraft-routing-explorer")
@click.pass_context
def program(context: click.Context) -> None:
    """Solve, check and see aircraft maintenance routings. With no command, start the web app.

    Exit status: 0 feasible, valid or written; 1 infeasible or invalid; 2 bad input; 3 undecided.
    """
    if context.invoked_subcommand is None:
        context.invoke(serve_command)


def run(arguments: list[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    try:
        return int(program.main(arguments, "aircraft-routing", standalone_mode=False) or 0)
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except InputError as error:
        tell(f"error: {error}")
        return BAD_INPUT
    except SolverError as error:
        tell(f"error: {error}")
        return UNDECIDED
    except click.Abort:
        return INTERRUPTED


def main() -> None:
    # Answers contain γ and users' names, and must be the same bytes in every locale.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.exit(run())
