"""A whole HTML page inside another, such as a notebook."""

from __future__ import annotations

import base64
import gzip
import html

from explorer_core.scenes.offline import inlined


def framed(page: str, title: str, height: int) -> str:
    """An iframe that shows `page` and needs no other file. Several share no styles, ids or keys.

    The page is compressed, since a notebook keeps a copy of every script for each of its outputs.
    """
    packed = base64.b64encode(gzip.compress(page.encode(), 6, mtime=0)).decode()
    wrapper = f'<!doctype html><meta name="packed-page" content="{packed}">{inlined(["unpack.js"], [])}'
    return (
        f'<iframe title="{html.escape(title)}" srcdoc="{html.escape(wrapper)}" '
        f'allow="fullscreen" style="width: 100%; height: {height}px; border: 0"></iframe>'
    )
