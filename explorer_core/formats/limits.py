"""The most that a file may hold. Each limit is well above real use, and is listed in docs/formats.md."""

MEGABYTE = 1_000_000

FILE_BYTES = 500 * MEGABYTE
UNPACKED_BYTES = 600 * MEGABYTE
DOCUMENT_BYTES = 100 * MEGABYTE
"""For the formats that are parsed whole: all but tables of delimited text."""
DOCUMENT_PARTS = 3_000_000
"""Lines, JSON objects and lists, or XML elements."""
LINE_CHARACTERS = 1_000_000
WORKBOOK_UNPACKED_BYTES = 300 * MEGABYTE
ARCHIVE_DEPTH = 2
ARCHIVE_MEMBERS = 1000
NESTING = 50
LINKS = 1_000_000
"""Arcs or legs of one instance, however few bytes describe them."""
ROWS = 2_000_000
COLUMNS = 5000
WHOLE_NUMBER = 1_000_000
YEARS = range(1900, 2200)
FAULTS = 1000
"""Reading stops after this many."""
