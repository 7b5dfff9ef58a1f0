"""The one writer of tables for download. Text stays text: no spreadsheet runs a cell as a formula."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from io import BytesIO
from typing import TYPE_CHECKING, Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from explorer_core.errors import InputError
from explorer_core.formats.tables.grid import guard_cell

if TYPE_CHECKING:
    import pandas as pd

Rows = Iterable[Sequence[Any]]

NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMATS = ("csv", "tsv", "xlsx")

_FIXED_TIME = datetime(2000, 1, 1)
_WIDEST_COLUMN = 50
_LONGEST_CELL = 32_767
_NEEDS_QUOTES = re.compile(r'[,;\t\r\n"]')


def _csv_cell(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds" if value.second else "minutes")
    return str(value) if isinstance(value, (int, float)) else guard_cell(str(value))


def _csv_line(cells: list[str], delimiter: str) -> str:
    """One row. Unlike the csv module, this also quotes a cell that holds another locale's delimiter."""
    written = ('"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell for cell in cells)
    return (delimiter.join(written) or '""') + "\r\n"


def delimited_bytes(rows: Rows, delimiter: str = ",", remarks: Rows = ()) -> bytes:
    """The rows as CSV or TSV, after the `remarks`, each of which stands behind a #."""
    lines = [_csv_line([f"# {key}", *map(_csv_cell, values)], delimiter) for key, *values in remarks]
    content = "".join(lines) + "".join(_csv_line([*map(_csv_cell, row)], delimiter) for row in rows)
    # Excel needs the byte-order mark to see that text is UTF-8.
    return content.encode("ascii" if content.isascii() else "utf-8-sig", "replace")


def _workbook_cell(sheet: Any, value: Any, font: Any = None) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if isinstance(value, datetime) and value.tzinfo is None:
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = "yyyy-mm-dd hh:mm"
        return cell
    is_number = isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))
    if value is None or is_number or type(value) is date:
        return value
    text = NOT_IN_XML.sub("\ufffd", str(value))
    if len(text) > _LONGEST_CELL:
        raise InputError(f"a workbook's cell holds {_LONGEST_CELL:,} characters at most. Save this as CSV.")
    if font is None and text[:1].isalnum():
        return text
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    if font is not None:
        cell.font = font
    if guard_cell(text) != text:
        cell.quotePrefix = True  # So that it is still text after somebody edits it.
    return cell


def _without_timestamps(workbook: BytesIO) -> bytes:
    """The workbook with fixed dates inside, so that the same table gives the same bytes."""
    fixed = BytesIO()
    with ZipFile(workbook) as source, ZipFile(fixed, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == "docProps/core.xml":
                content = re.sub(rb"\d{4}-[\d-]{5}T[\d:]{8}", _FIXED_TIME.isoformat().encode(), content)
            target.writestr(ZipInfo(name, _FIXED_TIME.timetuple()[:6]), content, ZIP_DEFLATED)
    return fixed.getvalue()


def workbook_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """An .xlsx file of these sheets. The first row of each is its header."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    for title, content in sheets.items():
        sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", title)[:31].strip() or "Sheet")
        rows = list(content)
        for column, header in enumerate(rows[0] if rows else ()):
            longest = max(len(str(row[column] if column < len(row) else header)) for row in rows[:200])
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(longest + 3, _WIDEST_COLUMN)
        sheet.freeze_panes = "A2"
        for number, row in enumerate(rows):
            sheet.append([_workbook_cell(sheet, value, None if number else Font(bold=True)) for value in row])
    saved = BytesIO()
    book.save(saved)
    return _without_timestamps(saved)


def frame_rows(frame: pd.DataFrame) -> list[list[Any]]:
    """The header and the rows as Python's own values, with None for what is missing.

    The index is kept only if it has a name.
    """
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    plain = [
        [cell.item() if hasattr(cell, "dtype") and not cell.shape else cell for cell in row] for row in cells
    ]
    return [[str(header) for header in frame.columns], *plain]


def table_bytes(tables: pd.DataFrame | Mapping[str, pd.DataFrame], format: str = "csv") -> bytes:
    """A frame as "csv", "tsv" or "xlsx". A workbook can take several frames, by sheet name."""
    frames = tables if isinstance(tables, Mapping) else {"Table": tables}
    sheets = {title: frame_rows(frame) for title, frame in frames.items()}
    if format == "xlsx":
        return workbook_bytes(sheets)
    if format not in _FORMATS or len(sheets) != 1:
        raise InputError("a table is written as csv, tsv or xlsx, and only xlsx holds several.")
    return delimited_bytes(next(iter(sheets.values())), "," if format == "csv" else "\t")
