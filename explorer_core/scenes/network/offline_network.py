"""A pyvis network whose HTML needs no other file and no other host."""

from __future__ import annotations

import html
import json
import webbrowser
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
from pyvis.network import Network

from explorer_core.formats.load_and_save import write_file
from explorer_core.scenes.framing import framed, vis_page
from explorer_core.scenes.model import LegendItem
from explorer_core.scenes.offline import inlined, json_element

NETWORK_STYLE = "network/network.css"
NOTEBOOK_HEIGHT = 600


class Group(NamedTuple):
    """A circuit, route, path or trouble spot that can be lit: the ids of its parts, and a sentence."""

    name: str
    text: str
    edges: list[str]
    nodes: list[str]


class OfflineNetwork(Network):  # type: ignore[misc]
    """A `pyvis.network.Network` with a page of its own, which has a search box and follows the theme.

    pyvis's page fetches Bootstrap even with `cdn_resources="in_line"`, and reads its heading as markup.
    Nodes, edges and options are pyvis's own, and can be changed in its usual ways. `note` stands under the
    heading, and `groups` and `legend` are offered beside the picture.
    """

    def __init__(self, heading: str) -> None:
        super().__init__(f"{NOTEBOOK_HEIGHT}px", directed=True, heading=heading, cdn_resources="in_line")
        self.note = ""
        self.groups: list[Group] = []
        self.legend: list[LegendItem] = []

    def view_json(self) -> str:
        """The network as `web/network/view.js` takes it."""
        nodes, edges, _, _, _, options = self.get_network_data()
        view = {
            "nodes": nodes,
            "edges": edges,
            "options": json.loads(options),
            "groups": [group._asdict() for group in self.groups],
            "legend": msgspec.to_builtins(self.legend),
        }
        return json.dumps(view, ensure_ascii=False, separators=(",", ":"))

    def generate_html(self, name: str = "index.html", local: bool = True, notebook: bool = False) -> str:
        """The network as one HTML page. The arguments are pyvis's, and make no difference to it."""
        data = json_element(self.view_json(), 'id="network"')
        script = inlined(["network/standalone.js"], [NETWORK_STYLE, "player/standalone.css"])
        note = f'<p class="network-note">{html.escape(self.note)}</p>'
        self.html = vis_page(self.heading, data + script, note)
        return self.html

    def write_html(
        self, name: str | Path, local: bool = True, notebook: bool = False, open_browser: bool = False
    ) -> None:
        """Write the page to the file `name`, as UTF-8 on every system. `save_graph` and `show` call this."""
        write_file(name, self.generate_html().encode())
        if open_browser:
            webbrowser.open(Path(name).resolve().as_uri())

    def save_graph(self, name: str | Path) -> None:
        """Write the page to the file `name`, which pyvis itself takes only as a string."""
        self.write_html(name)

    def barnes_hut(self, *arguments: float, **keywords: float) -> None:
        """Use the Barnes-Hut physics. pyvis's method sets its numbers, but keeps any solver chosen before."""
        super().barnes_hut(*arguments, **keywords)
        self.options.physics.solver = "barnesHut"

    def add_parts(self, nodes: list[dict[str, Any]], edges: list[dict[str, Any]]) -> None:
        """Add nodes and edges in pyvis's form. Its `add_edge` would search all the nodes for each edge."""
        self.nodes += nodes
        self.node_ids += [node["id"] for node in nodes]
        self.node_map |= {node["id"]: node for node in nodes}
        self.edges += edges

    def _repr_html_(self) -> str:
        pixels = str(self.height).removesuffix("px")
        return framed(
            self.generate_html(), self.heading, int(pixels) if pixels.isdigit() else NOTEBOOK_HEIGHT
        )
