"""The Circuits page's view of the whole network, which is drawn however many arcs the player leaves out."""

from __future__ import annotations

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.ui.components import mount
from explorer_core.ui.memory import remembered
from explorer_core.ui.player import FULL_HEIGHT
from explorer_core.ui.views.periodic_page import PeriodicPage

# With more, a browser is too slow to move or zoom the picture.
MOST_ARCS = 10_000


def show_network(page: PeriodicPage, result: Result | None) -> None:
    """Draw the instance's pyvis network, with what any answer marks on it, and offer it as a file."""
    # Here, since importing pyvis loads IPython, which no other view should wait for.
    from explorer_core.scenes.network.building import whole_network
    from explorer_core.scenes.network.offline_network import NETWORK_STYLE

    instance = page.instance
    if len(instance.arcs) > MOST_ARCS:
        page.picture.info(
            f"A browser cannot draw {len(instance.arcs):,} arcs at once: this view takes {MOST_ARCS:,}. "
            "“In flight” shows one circuit at a time."
        )
        return
    with page.picture:
        payload = {"network": remembered(_network_json, instance, result), "height": FULL_HEIGHT}
        mount("network/component.js", [NETWORK_STYLE], payload, key="network")
    page.controls.download_button(
        "Save this network as HTML",
        lambda: whole_network(instance, result).generate_html(),
        "network.html",
        "text/html",
    )


def _network_json(instance: PeriodicInstance, result: Result | None) -> str:
    from explorer_core.scenes.network.building import whole_network

    return whole_network(instance, result).view_json()
