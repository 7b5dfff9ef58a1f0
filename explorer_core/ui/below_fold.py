"""Holds back what lies under the picture until it is in sight, since drawing it would delay the picture."""

from __future__ import annotations

import streamlit as st

from explorer_core.ui.components import mount


def is_reached(name: str, *, flag: str = "has_scrolled") -> bool:
    """Whether this spot, or another with the same `flag`, has come into sight. Until then, it keeps room."""
    if st.session_state.get(flag):
        return True
    handlers = {"reached": lambda _: st.session_state.update({flag: True})}
    mount("below-fold.js", [], {"height": "300px"}, key=f"below_fold_{name}", handlers=handlers)
    return False
