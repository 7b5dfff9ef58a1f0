"""What all Plotly figures share."""

from __future__ import annotations

import html

# The player's series, in values that stand out on both a light and a dark page.
SERIES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b6bc4", "#9c8a26")
MARGIN = {"l": 8, "r": 8, "t": 8, "b": 8}


def as_text(label: str) -> str:
    """A label that Plotly shows as it is, though it reads tags as markup and %{…} as a field.

    >>> as_text("<b>x</b>")
    '&lt;b&gt;x&lt;/b&gt;'
    """
    return html.escape(label, quote=False).replace("%{", "%&#123;")
