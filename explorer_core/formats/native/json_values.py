"""JSON text parsed within the limits, and its values as names, points and words for a message."""

from __future__ import annotations

import json
import math
from typing import Any

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.report import quoted
from explorer_core.instance_base import Point

_TOO_DEEP = f"the JSON is nested more than {limits.NESTING} levels deep, the limit."


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the field {quoted(key)} appears twice in one object. Keep one.")
            seen.add(key)
    return found


def parse_json(text: str) -> Any:
    """The document in a text. Raises InputError if it is not JSON, repeats a key, or passes a limit."""
    if text.count("{") + text.count("[") > limits.DOCUMENT_PARTS:
        raise InputError(f"the JSON has more than {limits.DOCUMENT_PARTS:,} objects and lists, the limit.")
    try:
        document = json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        advice = "Look there for a missing or extra comma, quote or bracket."
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(Fault(f"this is not valid JSON ({error.msg.lower()}).", place, advice)) from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("the JSON holds a number that is far too long.") from None
    level = [document] if isinstance(document, (dict, list)) else []
    for _ in range(limits.NESTING):
        level = [
            child
            for parent in level
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(child, (dict, list))
        ]
    if level:
        raise InputError(_TOO_DEEP)
    return document


def shown(value: Any) -> str:
    """A value as a message names it."""
    if isinstance(value, (dict, list)):
        return "an object" if isinstance(value, dict) else "a list"
    return quoted(value) if isinstance(value, str) else json.dumps(value)[:40]


def as_text(value: Any) -> str | None:
    """Text or a number as text; None for anything else, and for text that cannot be saved."""
    if isinstance(value, str):
        return value if value.isascii() or not any("\ud800" <= char <= "\udfff" for char in value) else None
    return str(value) if type(value) in (int, float) else None


def as_point(value: Any) -> Point | None:
    """Two finite numbers as a point, or None for anything else."""
    if not (isinstance(value, (list, tuple)) and len(value) == 2):
        return None
    try:
        x, y = float(value[0]), float(value[1])
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None
