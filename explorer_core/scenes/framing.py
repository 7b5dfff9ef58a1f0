"""The frame round a picture: a whole HTML page, and an element that shows one inside a notebook."""

from __future__ import annotations

import base64
import gzip
import html
from collections.abc import Sequence

from explorer_core.locations import vis_network_script
from explorer_core.scenes.notices import Work, licence_comment
from explorer_core.scenes.offline import inlined


def vis_page(title: str, head: str, body: str = "", works: Sequence[Work] = ()) -> str:
    """A page that carries vis-network, with the licence lines for it and for the other `works` embedded.

    `head` and `body` are HTML. The body goes into the page's `main`, under the title.
    """
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{html.escape(title)}</title>
<link rel="icon" href="data:,">
{licence_comment("vis-network", "airportsdata", *works)}
<script>{vis_network_script().read_text(encoding="utf-8")}</script>
{head}
</head>
<body><main><h1>{html.escape(title)}</h1>{body}</main></body>
</html>
"""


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
