"""The sheets of a workbook as grids: .xlsx through openpyxl, and .xls, .xlsb and .ods through calamine."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import partial
from io import BytesIO
from itertools import islice, product
from typing import Any
from zipfile import ZipFile

from explorer_core.budget import Budget
from explorer_core.errors import InputError
from explorer_core.formats.tables.grid import Grid, Row, filled_rows, head_of
from explorer_core.formats.unwrapping.archives import ZIP_MARK
from explorer_core.workers.pool import run_in_worker

SETTINGS_SHEET = "Settings"

_BATCH_ROWS = 200
_MOST_SECONDS = 600

_Sheet = Callable[[], Iterator[Sequence[Any]]]


def cell_text(value: Any) -> str:
    """A cell's value as a text file would have it.

    >>> cell_text(7.0), cell_text(time(8, 5)), cell_text(timedelta(minutes=95)), cell_text(None)
    ('7', '08:05:00', '1:35', '')
    """
    if value is None:
        return ""
    if isinstance(value, timedelta):
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours}:{minutes:02}"
    if isinstance(value, datetime) and value.replace(tzinfo=None) < datetime(1900, 1, 3):
        # Excel holds 24:00 as the first day of its calendar.
        return cell_text(value.replace(tzinfo=None) - datetime(1899, 12, 31))
    if isinstance(value, (date, time)):
        return value.isoformat()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


@contextmanager
def _reading_workbook() -> Iterator[None]:
    """Turn any failure into our error, and silence openpyxl's warnings about styles."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Exception:
        cause = "the workbook is damaged, or has a password."
        raise InputError(f"{cause} Open it in a spreadsheet and save it again as .xlsx.") from None


def _cells(rows: Iterator[Sequence[Any]]) -> Iterator[list[str]]:
    while True:
        with _reading_workbook():
            batch = list(islice(rows, _BATCH_ROWS))
        if not batch:
            return
        for values in batch:
            width = len(values)
            while width and values[width - 1] in (None, ""):
                width -= 1
            yield [cell_text(value) for value in values[:width]]


def _rows(sheet: _Sheet) -> Iterator[Row]:
    return filled_rows(_cells(sheet()))


def _streamed_sheets(data: bytes) -> dict[str, _Sheet]:
    """The sheets, row by row. calamine holds one as a full rectangle, which a stray cell can make huge."""
    from openpyxl import load_workbook

    book = load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets:
        sheet.reset_dimensions()  # Some programs write the wrong ones.
    return {sheet.title: partial(sheet.iter_rows, values_only=True) for sheet in sheets}


def _with_midnights(rows: list[list[Any]]) -> list[list[Any]]:
    """calamine gives a date for a time at midnight. In a column of times, it becomes a time again."""
    timed = {at for row in rows for at, value in enumerate(row) if isinstance(value, datetime)}
    for row, at in product(rows, timed):
        if type(row[at]) is date:
            row[at] = datetime.combine(row[at], time())
    return rows


def _calamine_rows(data: bytes, budget: Budget) -> dict[str, list[list[Any]]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(BytesIO(data))
    return {
        sheet.name: _with_midnights(book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False))
        for sheet in book.sheets_metadata
        if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet
    }


def _whole_sheets(data: bytes) -> dict[str, _Sheet]:
    """The sheets, read in a helper process because a damaged file can make calamine end its process."""
    sheets = run_in_worker(_calamine_rows, (data,), Budget(_MOST_SECONDS))
    return {name: rows.__iter__ for name, rows in sheets.items()}


def workbook_grids(data: bytes) -> dict[str, Grid]:
    """The visible sheets that hold anything, by name."""
    with _reading_workbook():
        is_xlsx = data.startswith(ZIP_MARK) and "xl/workbook.xml" in ZipFile(BytesIO(data)).namelist()
        sheets = _streamed_sheets(data) if is_xlsx else _whole_sheets(data)
    return {
        name: Grid(partial(_rows, sheet), head_of(_rows(sheet)))
        for name, sheet in sheets.items()
        if next(_rows(sheet), None)
    }
