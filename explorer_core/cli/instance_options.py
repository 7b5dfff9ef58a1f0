"""The FILE argument, and the flags with which every command reads it."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Callable, Sequence
from typing import Any

import click

from explorer_core.budget import DEFAULT_TIME_LIMIT
from explorer_core.cli.terminal import tell
from explorer_core.errors import InputError
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.formats.report import sort_notes
from explorer_core.formats.tables.columns import IGNORE
from explorer_core.instance_base import NO_BASES_CHOSEN
from explorer_core.phrases import count
from explorer_core.schedule.audit import likely_bases
from explorer_core.schedule.instance import Schedule

_SUMMARY_LINES = 3


def _names(_context: click.Context, _parameter: click.Parameter, text: str | None) -> tuple[str, ...] | None:
    return None if text is None else tuple(filter(None, (name.strip() for name in text.split(","))))


def _columns(_context: click.Context, _parameter: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    if wrong := [pair for pair in pairs if "=" not in pair]:
        raise click.BadParameter(f'"{wrong[0]}" should be ROLE=HEADER, such as from=Origin.')
    named = [(role.strip(), header) for role, _, header in (pair.partition("=") for pair in pairs)]
    ignored = ",".join(header for role, header in named if role == IGNORE)
    return dict(named) | ({IGNORE: ignored} if ignored else {})


_READING_FLAGS = (
    click.option("--gamma", type=click.IntRange(min=1), metavar="N", help="Most days between checks."),
    click.option("--bases", metavar="A,B", callback=_names, help="The maintenance bases."),
    click.option("--carrier", metavar="CODE", help="Only this airline's rows."),
    click.option("--dates", metavar="FIRST..LAST", help="Only rows with these dates, both ends included."),
    click.option("--clock", metavar="UTC-10:00", help="The one clock. [default: the busiest airport's]"),
    click.option("--window", metavar="22:00-06:00", help="Each base's maintenance window."),
    click.option("--duration", type=int, metavar="MINUTES", help="How long a check takes. [default: 240]"),
    click.option("--min-turn", type=int, metavar="MINUTES", help="Shortest stop. [default for tables: 30]"),
    click.option("--times", metavar="local|clock", help="How to read times that have no offset."),
    click.option("--day", metavar="DATE", help="Take that date's lines of flying as a periodic instance."),
    click.option("--ferry", is_flag=True, help="Add the fewest ferry lines that balance the airports."),
    click.option(
        "--column", "columns", multiple=True, metavar="ROLE=HEADER", callback=_columns, help="Name a column."
    ),
    click.option("--skip-bad-rows", is_flag=True, help="Leave out, and list, rows that cannot be read."),
    click.option("--date-order", metavar="dmy|mdy", help="How to read dates such as 01/02/2026."),
    click.option("--kind", metavar="KIND", help="What a graph file holds, if it does not say."),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook, or the file in an archive."),
    click.option("--encoding", metavar="NAME", help="The code page of text that is not Unicode."),
    click.option("--ends", metavar="open|closed", help="Open ends count only the nights between flights."),
    click.option("--by-type", is_flag=True, help="Use the aircraft types of a table or an SSIM file."),
    click.option("--capacity", metavar="N|A=N,B=N", help="Most checks a night, at every base or at each."),
    click.option("--max-hours", metavar="HOURS", help="Most hours in the air between checks."),
    click.option("--max-cycles", type=int, metavar="N", help="Most legs between checks."),
    click.option("--repeats", type=int, metavar="DAYS", help="Fly one period's legs again and again."),
    click.option("--spares", type=int, metavar="N", help="With --repeats: aircraft beyond the fewest."),
    click.option("--verbose", "-v", is_flag=True, help="Say everything about how the file was read."),
)

time_limit_option = click.option(
    "--time-limit",
    type=click.FloatRange(min=0, min_open=True),
    default=DEFAULT_TIME_LIMIT,
    metavar="SECONDS",
    help=f"Answer undecided after this long. [default: {DEFAULT_TIME_LIMIT:g}]",
)


def _summary(notes: Sequence[str]) -> Sequence[str]:
    """At most three lines: what was read, every default that was used, and how to see the rest."""
    if len(notes) <= _SUMMARY_LINES:
        return notes
    read, defaults, others = sort_notes(notes)
    lines = [" ".join(read)]
    if defaults:
        lines.append(f"By default: {'; '.join(defaults)}.")
    return [*lines, f"--verbose shows {count(len(others) + len(defaults), 'note')} on how the file was read."]


def _suggest_bases(error: InputError, schedule: Schedule) -> None:
    if bases := likely_bases(schedule, schedule.gamma or 4):
        suggestion = f"Going by where the tails spend their nights, try --bases {','.join(bases)}."
        error.faults = (dataclasses.replace(error.faults[0], suggestion=suggestion),)


def reads_instance(command: Callable[..., int]) -> Callable[..., int]:
    """Give a command FILE and the reading flags. It receives the instance as its first argument."""

    @functools.wraps(command)
    def with_instance(file: str, verbose: bool, **flags: Any) -> int:
        given = {field.name: flags.pop(field.name) for field in dataclasses.fields(ReadOptions)}
        reading = read_file(file, ReadOptions(**given))
        for warning in reading.warnings:
            tell(f"warning: {warning}")
        for note in reading.notes if verbose else _summary(reading.notes):
            tell(f"note: {note}")
        try:
            return command(reading.instance, **flags)
        except InputError as error:
            error.source = error.source or file
            if error.faults[0].cause == NO_BASES_CHOSEN and isinstance(reading.instance, Schedule):
                _suggest_bases(error, reading.instance)
            raise

    decorated: Callable[..., int] = with_instance
    for add_parameter in reversed((click.argument("file"), *_READING_FLAGS)):
        decorated = add_parameter(decorated)
    return decorated
