"""Bytes to text: the one place that works out an encoding."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from io import BytesIO, TextIOWrapper

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.unwrapping.archives import check_size
from explorer_core.formats.unwrapping.code_pages import decodes, guess_code_page

_HEAD_CHARACTERS = 200_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN_STRAYS = "explorer_core.western"
_NOT_TEXT = "this is not text in any known encoding, nor a workbook or an archive."
_TERMINAL_COLOUR = re.compile(rb"\x1b\[[0-9;]*m")
_DIAGRAM_BLOCK = re.compile(r"^```(?:mermaid|dot|graphviz)[ \t]*$(.*?)^```", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Text:
    """A file's text, decoded on demand, so that a large table never stands in memory twice."""

    data: bytes
    encoding: str
    errors: str = "strict"

    def _stream(self) -> TextIOWrapper:
        return TextIOWrapper(BytesIO(self.data), self.encoding, self.errors)

    @cached_property
    def head(self) -> str:
        return _unwrapped(self._stream().read(_HEAD_CHARACTERS))

    def lines(self) -> Iterator[str]:
        stream = self._stream()
        while line := stream.readline(limits.LINE_CHARACTERS):
            if len(line) == limits.LINE_CHARACTERS:
                raise InputError(f"a line is longer than {limits.LINE_CHARACTERS:,} characters, the limit.")
            yield _unwrapped(line) if line[0] in "`\ufeff" or line[-1] != "\n" else line

    def whole(self) -> str:
        check_size(len(self.data), limits.DOCUMENT_BYTES, "a file that is not a table of text")
        text = _unwrapped(self._stream().read())
        if text.count("\n") > limits.DOCUMENT_PARTS:
            raise InputError(f"the file has more than {limits.DOCUMENT_PARTS:,} lines, the limit.")
        return text


def _unwrapped(text: str) -> str:
    """The text without a byte-order mark, DOS's end mark, or the Markdown around a code block."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "```" not in text:
        return text
    if len(diagrams := list(_DIAGRAM_BLOCK.finditer(text))) == 1:
        return "\n" * text.count("\n", 0, diagrams[0].start()) + diagrams[0][1]
    return re.sub(r"(?m)^```\w*$", "", text)


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_WESTERN_STRAYS, _as_western)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4000]
    if start.count(0) > len(start) // 5:
        little = start[1::2].count(0) > start[::2].count(0) or (start[0] != 0 and start[1:4] == b"\0\0\0")
        return f"utf-{32 if start.count(0) > 0.6 * len(start) else 16}-{'le' if little else 'be'}"
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?!utf)[\w-]+)""", start, re.IGNORECASE)
    return declared[1].decode() if declared else None


def _code_page(data: bytes, report: Report) -> str:
    first = re.search(rb"[\x80-\xff]", data)
    start = data.rfind(b"\n", 0, first.start() if first else 0) + 1
    sample = data[start : start + _HEAD_CHARACTERS]
    page = guess_code_page(data, sample)
    word = re.search(r"[A-Za-z]{0,20}[^\x00-\x7f]\w{0,20}", sample.decode(page, "ignore"))
    report.warnings.append(
        f"The file is not Unicode. It was read as {page}, which gives {quoted(word[0] if word else '')}. "
        "If that is wrong, give --encoding."
    )
    return page


def _unmarked_text(data: bytes, report: Report) -> Text:
    start = data[:4000]
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", start)) > 3 + len(start) // 50:
        raise InputError(_NOT_TEXT)
    if data.isascii() or decodes(data, "utf-8"):
        return Text(data, "utf-8")
    sample = data[: 5 * limits.MEGABYTE].decode("utf-8", "replace")
    strays = sample.count("\ufffd")
    if len(sample) - len(sample.encode("ascii", "ignore")) > 2 * strays:
        report.warnings.append("The file is UTF-8 but for a few bytes, which were read as Western letters.")
        return Text(data, "utf-8", _WESTERN_STRAYS)
    return Text(data, _code_page(data, report))


def decode(data: bytes, wanted: str | None, report: Report) -> Text:
    """The text of a file, in the `wanted` encoding or else the likeliest. Raises InputError if it is none."""
    report.used_options.add("encoding")
    encoding = wanted or _marked_encoding(data)
    if encoding is None:
        text = _unmarked_text(data, report)
    elif decodes(data, encoding):
        text = Text(data, encoding)
    elif wanted:
        raise InputError(Fault(f"the file is not valid {wanted}.", "--encoding", "Try without it."))
    elif encoding == "utf-8":
        text = _unmarked_text(data.removeprefix(codecs.BOM_UTF8), report)
    else:
        raise InputError(_NOT_TEXT)
    if "\x1b[" in text.head and text.encoding == "utf-8":
        text = replace(text, data=_TERMINAL_COLOUR.sub(b"", text.data))
    if not text.head.strip() and len(text.head) < _HEAD_CHARACTERS:
        raise InputError("the file is empty.")
    return text
