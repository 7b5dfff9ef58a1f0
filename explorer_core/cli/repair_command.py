"""`repair`."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_args

import click

from explorer_core.cli.instance_options import reads_instance, time_limit_option
from explorer_core.cli.terminal import NO, UNDECIDED, YES, spinner, tell
from explorer_core.formats.load_and_save import save
from explorer_core.formats.native.instance_writer import json_text, plain_value, to_document
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.repair.api import changes_for, suggest_repairs
from explorer_core.repair.repeating_ferries import balancing_ferries
from explorer_core.repair.suggestions import Change, DeadEnd, Repair, Suggestion
from explorer_core.schedule.instance import Base, Schedule

# For each change: the answer's field for what it adds, the instance's list, and the key there.
_RECORDS = {
    "bases": ("new_bases", "bases", "airport"),
    "aircraft": ("add_aircraft", "aircraft", "id"),
    "ferry": ("add_ferries", "legs", "id"),
}


@click.command("repair")
@reads_instance
@time_limit_option
@click.option("--json", "as_json", is_flag=True, help="Print the answer as JSON.")
@click.option("--apply", "change", type=click.Choice(get_args(Change)), help="The change to write to -o.")
@click.option("-o", "--output", metavar="OUT.json", help="Where --apply writes the mended instance.")
def repair_command(
    instance: Instance, time_limit: float, as_json: bool, change: Change | None, output: str | None
) -> int:
    """Find what would mend FILE: γ, bases, aircraft, ferry flights, or a looser airline rule.

    Exit status: 0 if something does, or nothing is needed; 1 if it is proved that nothing does; 3 otherwise.
    """
    if (change is None) != (output is None):
        raise click.UsageError("--apply and -o go together.")
    if change is not None and change not in changes_for(instance):
        raise click.UsageError(f"--apply {change} is not a change for a {instance.kind} instance.")
    with spinner() as progress:
        repair = suggest_repairs(
            instance, time_limit=time_limit, progress=progress, new_bases=_new_bases(instance)
        )
    click.echo(
        json_text(_document(instance, repair)).rstrip() if as_json else "\n".join(_report(instance, repair))
    )
    if isinstance(instance, PeriodicInstance) and not repair.suggestions:
        tell("note: --ferry adds the fewest ferry lines that balance the airports.")
    findings = [finding for finding in repair.findings if change in (None, finding.change)]
    if change == "ends":
        findings = [repair.open_ends or DeadEnd(change, "", proved=False)]
    if all(isinstance(finding, DeadEnd) for finding in findings):
        if output is not None:
            tell(f"warning: {output} was not written, since no such change was found.")
        return (
            NO if all(isinstance(finding, DeadEnd) and finding.proved for finding in findings) else UNDECIDED
        )
    if output is not None and isinstance(findings[0], Suggestion):
        save(findings[0].instance, output)
    return YES


def _new_bases(instance: Instance) -> tuple[Base, ...] | None:
    """Each airport with the window that --bases would give it, so that the answer can be tried that way."""
    flags = click.get_current_context().params
    if not isinstance(instance, Schedule) or not Path(flags["file"]).is_file():
        return None
    given: dict[str, Any] = {field.name: flags[field.name] for field in dataclasses.fields(ReadOptions)}
    everywhere = read_file(
        flags["file"], dataclasses.replace(ReadOptions(**given), bases=instance.airports)
    ).instance
    assert isinstance(everywhere, Schedule)
    return everywhere.bases


def _document(instance: Instance, repair: Repair[Instance]) -> dict[str, Any]:
    gamma = instance.require_gamma()
    document: dict[str, Any] = {
        "format": instance.format,
        "kind": instance.kind,
        "gamma": gamma,
        "method": "auto",
    }
    document |= {"status": repair.status_at(gamma), **repair.summary()}
    if "add_bases" not in document:
        document |= {"add_bases": None, "add_bases_proved": True}
    for suggestion in repair.suggestions:
        if isinstance(instance, Schedule) and suggestion.change in _RECORDS:
            field, source, key = _RECORDS[suggestion.change]
            records = to_document(suggestion.instance)[source] if suggestion.added else []
            document[field] = [record for record in records if record[key] in suggestion.added]
    if isinstance(instance, Schedule) and instance.repeats:
        document["balancing_ferries"] = plain_value(balancing_ferries(instance))
    return document


def _report(instance: Instance, repair: Repair[Instance]) -> Iterator[str]:
    gamma = instance.require_gamma()
    yield f"{repair.status_at(gamma).capitalize()} at γ = {gamma}."
    if repair.open_ends is not None:
        yield f"{repair.open_ends.message} Add --ends open to use them. With closed ends:"
    for finding in repair.findings:
        yield finding.message
        if isinstance(finding, Suggestion):
            yield from (f"  {line}" for line in finding.details)
