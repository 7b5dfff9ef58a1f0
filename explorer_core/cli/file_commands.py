"""`convert` and `export`."""

from __future__ import annotations

import click

from explorer_core.cli.instance_options import reads_instance, time_limit_option
from explorer_core.cli.terminal import YES, spinner, tell
from explorer_core.formats.load_and_save import save, write_file
from explorer_core.instances import Instance
from explorer_core.reductions.conversion import Target, convert
from explorer_core.solving import solve
from explorer_core.summary import headline, size_of

_output_option = click.option("-o", "--output", required=True, metavar="OUT", help="The file to write.")


@click.command("convert")
@reads_instance
@click.option(
    "--to", type=click.Choice(["periodic", "schedule", "partition"]), help="[default: its own kind]"
)
@_output_option
def convert_command(instance: Instance, to: Target | None, output: str) -> int:
    """Write FILE as it was understood, or reduce it to another kind. OUT's ending picks the format."""
    converted = instance if to is None else convert(instance, to)
    save(converted, output)
    tell(f"Wrote {output}: a {converted.kind} instance with {size_of(converted)}.")
    return YES


@click.command("export")
@reads_instance
@time_limit_option
@_output_option
def export_command(instance: Instance, time_limit: float, output: str) -> int:
    """Solve FILE, and write its animation as one HTML page that plays offline."""
    from explorer_core.scenes.answers import main_scene
    from explorer_core.scenes.html_export import scene_page

    with spinner() as progress:
        result = solve(instance, time_limit=time_limit, progress=progress)
    write_file(output, scene_page(main_scene(instance, result)).encode())
    tell(f"Wrote {output}. {headline(result)}.")
    return YES
