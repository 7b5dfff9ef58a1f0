"""Guessing the code page of text that is not Unicode."""

from __future__ import annotations

import re
from io import BytesIO, TextIOWrapper

from explorer_core.formats import limits

_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_ALPHABET_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "koi8_r"]
# Each standard keeps its everyday characters together: these are their first and last codes, and the
# least second byte. Korean comes first, since its block lies inside that of Chinese.
_EVERYDAY_CODES = {
    "cp949": (0xB0A1, 0xC8FE, 0xA1),
    "gb18030": (0xB0A1, 0xD7F9, 0xA1),
    "cp932": (0x829F, 0x9872, 0x40),
    "cp950": (0xA440, 0xC67E, 0x40),
}
_LEAST_EVERYDAY_SHARE = 0.8
_CHARACTERS_WEIGHED = 2000


def decodes(data: bytes, encoding: str) -> bool:
    try:
        stream = TextIOWrapper(BytesIO(data), encoding)
        while chunk := stream.read(limits.MEGABYTE):
            chunk.encode()
    except (ValueError, LookupError):
        return False
    return True


def _oddness(text: str) -> tuple[int, int]:
    """Symbols and capitals inside words, which the wrong code page gives; then, the rarer letters."""
    inside = re.findall(r"(?<=[A-Za-z])[^\x00-\x7f](?=[a-z])|(?<=[a-z])[^\x00-\x7f](?![A-Za-z])", text)
    return sum(not (char.islower() or char in "’–—”…\xa0") for char in inside), sum(
        char > "ÿ" for char in inside
    )


def _everyday_share(sample: bytes, page: str) -> float:
    """How many of the letters are everyday characters next to another, as in real East Asian words."""
    first, last, least_second = _EVERYDAY_CODES[page]
    runs = re.findall(r"[^\x00-\x7f\u3000-\u303f\u30fb\u30fc\uff01-\uff5e]+", sample.decode(page, "replace"))
    codes = [(int.from_bytes(char.encode(page, "replace")), len(run)) for run in runs for char in run]
    weighed = codes[:_CHARACTERS_WEIGHED]
    everyday = [run for code, run in weighed if first <= code <= last and code & 0xFF >= least_second]
    return len(everyday) / len(weighed) if sum(run > 1 for run in everyday) > len(weighed) / 2 else 0


def guess_code_page(data: bytes, sample: bytes) -> str:
    """The likeliest code page that decodes all of `data`, judged by a sample that has its odd bytes."""
    shares = {page: _everyday_share(sample, page) for page in _EVERYDAY_CODES}
    for page in sorted(shares, key=lambda page: -shares[page]):
        if shares[page] >= _LEAST_EVERYDAY_SHARE and decodes(data, page):
            return page
    if re.search(rb"[\x80-\xff]{4}", sample):
        from charset_normalizer import from_bytes

        for pages in (_ALPHABET_PAGES, list(_EVERYDAY_CODES)):
            best = from_bytes(sample, cp_isolation=pages).best()
            if best and decodes(data, best.encoding):
                return best.encoding
    possible = (page for page in _LATIN_PAGES if decodes(data, page))
    return min(possible, key=lambda page: _oddness(sample.decode(page)))
