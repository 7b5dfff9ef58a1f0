"""Taking a file out of its zip, gzip or bzip2 wrapping, within the limits."""

from __future__ import annotations

import bz2
import gzip
import lzma
import zlib
from collections.abc import Sequence
from io import BufferedIOBase, BytesIO
from pathlib import PurePosixPath
from typing import IO
from zipfile import BadZipFile, ZipFile

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats import limits
from explorer_core.formats.options.questions import Choice, ChoiceNeeded
from explorer_core.formats.report import Report, quoted
from explorer_core.phrases import listing

ZIP_MARK = b"PK\x03\x04"
_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin"}
_DAMAGE = (BadZipFile, OSError, EOFError, ValueError, OverflowError, RuntimeError, zlib.error, lzma.LZMAError)
_RESAVE = "Save it as .xlsx or CSV."
_UNREADABLE = {
    b"%PDF-": "this is a PDF document. Copy its table into a spreadsheet, and save that as .xlsx or CSV.",
    b"\x89PNG": "this is a picture, not an instance.",
    b"\xff\xd8\xff": "this is a picture, not an instance.",
    b"7z\xbc\xaf": "this is a 7z archive. Unpack it first.",
    b"\xfd7zXZ": "this is an xz archive. Unpack it first.",
    b"Rar!\x1a": "this is a RAR archive. Unpack it first.",
    b"\x28\xb5\x2f\xfd": "this is a Zstandard archive. Unpack it first.",
    b"PAR1\x15": f"this is a Parquet file. {_RESAVE}",
    b"ARROW1\0": f"this is an Arrow or Feather file. {_RESAVE}",
    b"SQLite format 3": "this is an SQLite database. Export its table as CSV.",
    b"\x80\x04\x95": "this is a Python pickle, which is not safe to open. Save it as CSV or GraphML.",
    b"\x80\x05\x95": "this is a Python pickle, which is not safe to open. Save it as CSV or GraphML.",
    b"PK\x05\x06": "the archive is empty.",
}


def check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(f"{what} is larger than {limit // limits.MEGABYTE:,} MB, the limit.")


def pick_part(names: Sequence[str], wanted: str | None, noun: str, report: Report) -> str:
    """The sheet or archived file that is `wanted`. Raises ChoiceNeeded if there are several and no wish."""
    if len(names) == 1:
        return names[0]
    if wanted is None:
        question = f"Which {noun} should be read?"
        message = f"this holds several {noun}s: {listing(map(quoted, names))}. Choose one with --sheet."
        raise ChoiceNeeded(message, Choice("sheet", question, {name: name for name in names}))
    report.used_options.add("sheet")
    for name in names:
        if wanted.casefold() in (name.casefold(), PurePosixPath(name).name.casefold()):
            return name
    raise InputError(Fault(f"there is no {noun} {quoted(wanted)}.", "--sheet", suggest_name(wanted, names)))


def _drain(stream: IO[bytes] | BufferedIOBase) -> bytes:
    content = BytesIO()
    with stream:
        while chunk := stream.read(4 * limits.MEGABYTE):
            check_size(content.tell() + len(chunk), limits.UNPACKED_BYTES, "unpacked, the file")
            content.write(chunk)
    return content.getvalue()


def _is_packaging(name: str) -> bool:
    path = PurePosixPath(name.lower())
    return (
        name.endswith("/")
        or "__macosx" in path.parts
        or path.name.startswith((".", "readme", "license", "licence", "documentation.", "term.", "terms."))
    )


def _from_zip(data: bytes, wanted: str | None, report: Report) -> bytes | None:
    """The archive's data file, or None for a workbook, which is read as it is."""
    archive = ZipFile(BytesIO(data))
    members = archive.infolist()
    if len(members) > limits.ARCHIVE_MEMBERS:
        raise InputError(f"the archive holds more than {limits.ARCHIVE_MEMBERS:,} files, the limit.")
    names = [member.filename for member in members]
    is_open_document = "mimetype" in names and b"spreadsheet" in archive.open("mimetype").read(100)
    if is_open_document or _WORKBOOK_PARTS.intersection(names):
        size = sum(member.file_size for member in members)
        check_size(size, limits.WORKBOOK_UNPACKED_BYTES, "unpacked, the workbook")
        return None
    if "content.xml" in names or "[Content_Types].xml" in names:
        raise InputError(f"this is an office document of a kind that is not read. {_RESAVE}")
    if not (candidates := [name for name in names if not _is_packaging(name)]):
        raise InputError("the archive holds no data file.")
    member = archive.getinfo(pick_part(candidates, wanted, "file", report))
    if member.flag_bits & 1:
        raise InputError("the archive has a password. Unpack it first.")
    check_size(member.file_size, limits.UNPACKED_BYTES, "unpacked, the file")
    report.notes.append(f"Read {quoted(member.filename)} from the archive.")
    return _drain(archive.open(member))


def is_workbook(unpacked: bytes) -> bool:
    return unpacked.startswith((ZIP_MARK, _OLD_OFFICE_MARK))


def unpack(data: bytes, wanted: str | None, report: Report) -> bytes:
    """The innermost file. A workbook stays packed."""
    check_size(len(data), limits.FILE_BYTES, "the file")
    for _ in range(limits.ARCHIVE_DEPTH + 1):
        inner = None
        try:
            if data.startswith(ZIP_MARK):
                inner = _from_zip(data, wanted, report)
            elif data.startswith(b"\x1f\x8b"):
                inner = _drain(gzip.GzipFile(fileobj=BytesIO(data)))
            elif data.startswith(b"BZh") and data[4:10] == b"1AY&SY":
                inner = _drain(bz2.BZ2File(BytesIO(data)))
        except InputError:
            raise
        except _DAMAGE:
            raise InputError("the archive is damaged or cut short. Download or save it again.") from None
        if inner is None:
            for mark, message in _UNREADABLE.items():
                if data.startswith(mark):
                    raise InputError(message)
            return data
        data = inner
    raise InputError(
        f"archives are nested more than {limits.ARCHIVE_DEPTH} deep, the limit. Unpack it first."
    )
