"""An instance packed into text that fits in a web address: its JSON, deflated, in URL-safe base 64."""

from __future__ import annotations

import base64
import json
import zlib

from explorer_core.errors import InputError
from explorer_core.formats.native.instance_writer import to_document
from explorer_core.formats.reading import read_bytes
from explorer_core.instances import Instance

MOST_UNPACKED_BYTES = 50_000_000
_SOURCE = "The link"


def pack_instance(instance: Instance) -> str:
    """The instance as text for a link."""
    text = json.dumps(to_document(instance), separators=(",", ":"))
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def unpack_instance(packed: str) -> Instance:
    """The instance that `pack_instance` packed. Raises InputError if it is damaged or too large."""
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(packed + "==="), MOST_UNPACKED_BYTES)
    except (ValueError, zlib.error):
        data = b""
    if len(data) == MOST_UNPACKED_BYTES:
        raise InputError(f"its instance is larger than {MOST_UNPACKED_BYTES // 10**6} MB.", _SOURCE)
    if not unpacker.eof:
        raise InputError("its instance is damaged or cut short. Ask for the whole link again.", _SOURCE)
    return read_bytes(data, _SOURCE).instance
