"""A file of arcs with no header. Nearly any two words make an arc, so the whole file must bear that out."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.arc_line import ARROW, COUNT_WARNING
from explorer_core.formats.graphs.arc_table import NO_CONTENT, draft_from_settings
from explorer_core.formats.graphs.arc_text import read_arc_lines
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.graphs.titles import is_balanced, refuse_stray_lines, without_titles
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.source import Found, Line, Source
from explorer_core.formats.tables.flights_or_arcs import read_table
from explorer_core.formats.tables.grid import Grid, Row, unmarked
from explorer_core.formats.tables.table import guess_table, usual_width

_TRIAL_LINES = 40
_UNKNOWN = (
    "this is in none of the formats that are read: our JSON, a table of flights or arcs, SSIM, a list of "
    "arcs, an adjacency list or matrix, or a graph from another tool (GraphML, DOT, GML, Mermaid and more)."
)


def states_its_kind(source: Source) -> bool:
    """Whether the file opens as the plain text that we write does."""
    return source.head.lstrip().startswith("kind:")


def widest_grid(grids: Sequence[Grid]) -> Grid | None:
    """The grid with the most columns. Spaces are the last resort: they also part the words inside cells."""
    usable = [grid for grid in grids if usual_width(grid) > 1]
    return max(usable, key=lambda grid: (grid.delimiter != " ", usual_width(grid)), default=None)


def read(source: Source) -> Found:
    if states_its_kind(source):
        return Found("a list of arcs", read_arc_lines(source.lines, source.report))
    return read_headerless(source.first_lines, source.grids, source, "line")


def read_headerless(
    lines: Sequence[Line], grids: Sequence[Grid], source: Source, row_word: str, settings: Sequence[Row] = ()
) -> Found:
    """Arcs, one a line; or, if most lines are no such thing, a table whose columns the user must name.

    For text, `lines` need only be the first ones: the rest are fetched once they look like arcs.
    """
    report, widest, trial = source.report, widest_grid(grids), Report()
    sample = [line for line in lines if not line[1].startswith(("#", "//", "%", "sep="))][:_TRIAL_LINES]
    read_arc_lines(sample, trial)
    has_arrows = any(ARROW.search(line) for _, line in sample)
    if len(trial.faults) > len(sample) / 2 and not has_arrows:
        if widest and _is_a_table(widest):
            return read_table(guess_table(widest, {}), source.values, report)
        if len(sample) > 2:
            raise InputError([Fault(_UNKNOWN), *trial.faults[:3]])
    if widest and widest.delimiter != " " and not has_arrows:
        table = guess_table(widest, {})
        if table.header_row and len(table.roles) > 1:  # Known headers, but not those of both ends.
            return read_table(table, source.values, report)
        report.columns = table.columns_choice()
        settings = [*settings, *_setting_rows(widest)]
    lines = [line for line in (source.lines if row_word == "line" else lines) if not _is_preamble(line[1])]
    stated = draft_from_settings(settings, report)
    draft = read_arc_lines(without_titles(lines, report, row_word), report, row_word, stated)
    if not (draft.arcs or draft.kind or report.faults):
        raise InputError(NO_CONTENT)
    if not (draft.kind or source.values.kind or draft.commodities or report.faults):
        refuse_stray_lines(lines, draft.arcs, row_word)
        if not has_arrows:
            _doubt_the_reading(draft, report)
    return Found("a list of arcs", draft)


def _is_preamble(line: str) -> bool:
    return bool(re.match(r"sep=|%\s", line))


def _is_a_table(grid: Grid) -> bool:
    """Whether most lines have the same number of cells. Prose has many words too, but not so evenly."""
    width = usual_width(grid)
    as_wide = sum(sum(map(bool, cells)) == width for _, cells in grid.head)
    return width > 2 and (grid.delimiter != " " or as_wide > len(grid.head) * 0.7)


def _setting_rows(grid: Grid) -> list[Row]:
    """Rows such as `# gamma,4`, without their #."""
    return [
        (number, [grid.clean(cell) for cell in unmarked(cells)])
        for number, cells in grid.rows()
        if cells[0].startswith("#")
    ]


def _doubt_the_reading(draft: GraphDraft, report: Report) -> None:
    """Refuse or warn where words without arrows were probably meant as something else."""
    mentions = Counter(name for arc in draft.arcs for name in arc[1:3])
    if len(draft.arcs) > 2 and len(mentions) == 2 * len(draft.arcs):
        cause = "no name occurs twice, so these lines do not look like the arcs of a graph."
        raise InputError(Fault(cause, "", "If they are, write them as A -> B."))
    once_each = list(dict.fromkeys(draft.arcs))
    has_numbers = COUNT_WARNING in report.warnings and len(once_each) > 2
    if has_numbers and is_balanced(once_each) and not is_balanced(draft.arcs):
        cause = "the lines balance only without the numbers after them, so those may be days or weights."
        advice = "For counts of arcs, write A -> B x2. To leave them out, give --column from=1 --column to=2."
        raise InputError(Fault(cause, "", advice))
    if len(draft.arcs) > 2 and all(mentions[name] == 1 for name in draft.arcs[0][1:3]):
        place, origin, destination = draft.arcs[0][:3]
        report.warnings.append(
            f"{place.capitalize()} was read as an arc from {quoted(origin)} to {quoted(destination)}. "
            "If it is a header, name its columns with --column from=HEADER --column to=HEADER."
        )
    if len(draft.arcs) == 2 and all(map(str.isdecimal, mentions)):
        report.warnings.append("The numbers were read as two arcs. For a matrix, put names above them.")
    if arc := next((arc for arc in draft.arcs if arc.id in mentions), None):
        report.warnings.append(f"In {arc.place}, {quoted(arc.id)} was read as the arc's id, not as a vertex.")
