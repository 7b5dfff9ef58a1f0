"""An object's outline as HTML for a notebook. It has no script, and takes the notebook's colours."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from explorer_core.instances import Instance
from explorer_core.notebook.outlines import Outline, outline_of
from explorer_core.schedule.instance import Schedule
from explorer_core.shown import Shown

MOST_LINKS_PICTURED = 400
MOST_VERTICES_PICTURED = 60


def html_of(shown: Shown) -> str:
    """The title and sentences, over the table and, for a small instance, its picture."""
    outline = outline_of(shown)
    lines = [f"<strong>{escape(outline.title)}</strong>", *map(escape, filter(None, outline.sentences))]
    picture = _picture(shown) if isinstance(shown, Instance) else ""
    # The classes keep the notebook from reading a name between dollar signs as mathematics.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p>{"<br>".join(lines)}</p>'
        '<div style="display: flex; flex-wrap: wrap; align-items: center; gap: 0 2em">'
        f"{_table(outline)}{picture}</div></div>"
    )


def _table(outline: Outline) -> str:
    if not outline.rows:
        return ""
    body = "".join(_row("td", row) for row in outline.rows)
    rest = f"<small>{outline.rest}</small>" if outline.rest else ""
    return (
        f"<div><table><thead>{_row('th', outline.headers)}</thead><tbody>{body}</tbody></table>{rest}</div>"
    )


def _row(tag: str, cells: Sequence[object]) -> str:
    written = "".join(f'<{tag} style="text-align: left">{escape(str(cell))}</{tag}>' for cell in cells)
    return f"<tr>{written}</tr>"


def _picture(instance: Instance) -> str:
    links, vertices = (
        (instance.legs, instance.airports)
        if isinstance(instance, Schedule)
        else (instance.arcs, instance.vertices)
    )
    if not 0 < len(links) <= MOST_LINKS_PICTURED or len(vertices) > MOST_VERTICES_PICTURED:
        return ""
    from explorer_core.scenes.thumbnail import thumbnail

    return f'<div style="width: 340px; max-width: 100%" aria-hidden="true">{thumbnail(instance)}</div>'
