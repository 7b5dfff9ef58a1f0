"""The pages' own words, in which each term of the glossary shows its definition on hover and focus."""

from __future__ import annotations

from html import escape

import streamlit as st

from explorer_core.glossary import mentions


def prose(markdown: str) -> None:
    """Show Markdown. It may hold HTML, so users' text must come through `text.plain`."""
    st.markdown(with_definitions(markdown), unsafe_allow_html=True)


def with_definitions(markdown: str) -> str:
    """The Markdown with the first mention of each term marked, for `web/terms.css` to show.

    >>> with_definitions("A base.")  # doctest: +ELLIPSIS
    'A <span class="term" tabindex="0" aria-description="An airport where ... maintained.">base</span>.'
    """
    pieces, done, seen = [], 0, set()
    for start, end, term in mentions(markdown):
        if term not in seen:
            opening = f'<span class="term" tabindex="0" aria-description="{escape(term.definition)}">'
            pieces += [markdown[done:start], opening, markdown[start:end], "</span>"]
            done = end
            seen.add(term)
    return "".join([*pieces, markdown[done:]])
