"""XML as a tree of elements, parsed within the limits and without expanding entities."""

from __future__ import annotations

import re
from io import StringIO
from xml.etree.ElementTree import Element, ParseError

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits

_OUTER_TAG = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<(?:\w+:)?([\w.-]+)", re.DOTALL
)


def outer_tag(head: str) -> str:
    """The name of the outermost element, or nothing if the text is not XML."""
    match = _OUTER_TAG.match(head)
    return match[1] if match else ""


def parse_xml(text: str) -> Element:
    """The outermost element. Tags lose their namespaces."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    if text.count("<") - text.count("</") > limits.DOCUMENT_PARTS:
        raise InputError(f"the XML has more than {limits.DOCUMENT_PARTS:,} elements, the limit.")
    depth = 0
    try:
        for event, element in iterparse(StringIO(text.lstrip()), events=("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > limits.NESTING:
                raise InputError(f"the XML is nested more than {limits.NESTING} levels deep, the limit.")
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are never expanded. Remove them.") from None
    except ParseError as error:
        place = f"line {error.position[0]}, column {error.position[1] + 1}"
        raise InputError(Fault(f"this is not valid XML ({str(error).partition(':')[0]}).", place)) from None
    root: Element = element
    return root
