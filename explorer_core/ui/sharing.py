"""Links that carry an instance, and the copy in the browser that outlives a reload."""

from __future__ import annotations

import contextlib
import uuid
from dataclasses import replace

import streamlit as st

from explorer_core.errors import InputError, suggest_name
from explorer_core.formats.native.links import pack_instance, unpack_instance
from explorer_core.formats.writing import write_instance
from explorer_core.instances import Instance
from explorer_core.samples import sample, sample_names
from explorer_core.ui import workspace
from explorer_core.ui.components import mount
from explorer_core.ui.memory import remembered
from explorer_core.ui.text import plain

# Common proxies refuse an address of more than 8,000 characters.
LONGEST_PACKED_INSTANCE = 7000
# Beyond this, a QR code is too fine to scan from across a room.
LONGEST_QR_LINK = 1000
_EXTRAS = ("moves", "configuration")
_CARRIED = ("instance", "sample", "gamma", "frame", "front", "present", "limit", *_EXTRAS)


def open_link() -> None:
    """Take up what the address carries, and clear it away, so that a reload keeps later changes."""
    given = {name: st.query_params.pop(name) for name in _CARRIED if name in st.query_params}
    st.session_state["link_extras"] = {}
    # Until the browser has the cleared address, it sends the link again with every click.
    if given == st.session_state.get("link_taken"):
        given = {}
    numbers = {name: int(text) for name, text in given.items() if text.isdecimal() and len(text) < 12}
    if "frame" in numbers or "present" in numbers:
        st.session_state["link_start"] = {
            "frame": numbers.get("frame", 0),
            "present": bool(numbers.get("present")),
            # A link counts circuits from 1, and has 0 for all of them.
            **({"front": numbers["front"] - 1} if "front" in numbers else {}),
        }
    if numbers.get("limit"):
        st.session_state["time_limit"] = numbers["limit"]
    if "instance" in given or "sample" in given:
        try:
            instance = unpack_instance(given["instance"]) if "instance" in given else _sample(given["sample"])
            workspace.open_instance(replace(instance, gamma=numbers.get("gamma", instance.gamma)))
        except InputError as error:
            st.session_state["link_error"] = str(error)
    if given:
        st.session_state["link_taken"] = given
        st.session_state["linked_extras"] = {name: given[name] for name in _EXTRAS if name in given}
    if message := st.session_state.get("link_error"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.error(plain(message))
            st.button("Dismiss", on_click=lambda: st.session_state.update(link_error=""))


def take_from_link(name: str) -> str:
    """What the link said of a page's own state, such as a game's moves. It is given once."""
    return str(st.session_state.get("linked_extras", {}).pop(name, ""))


def add_to_link(name: str, value: str) -> None:
    """Have Share's link carry some of a page's own state."""
    if value:
        st.session_state.setdefault("link_extras", {})[name] = value


def _sample(name: str) -> Instance:
    if name not in sample_names():
        raise InputError(f'there is no sample "{name}". {suggest_name(name, sample_names())}', "The link")
    return sample(name)


def share_box(instance: Instance, time_limit: float) -> None:
    """The link to what is on show, with a QR code if others can open it."""
    parameters = _link_parameters(instance)
    if parameters is None:
        st.write("This instance is too big for a link. Send the file, which opens on the Upload page.")
        st.download_button("Download the instance", lambda: write_instance(instance), "instance.json")
        return
    parameters |= st.session_state.get("link_extras", {})
    if "time_limit" in st.session_state:
        parameters["limit"] = f"{time_limit:g}"
    st.caption("It opens this page with this instance, these settings and this frame.")
    address = st.session_state.get("shared_address", "")
    mount(
        "sharing/link-box.js",
        ["sharing/link-box.css"],
        {"parameters": parameters, "code": {"address": address, "picture": _qr_code(address)}},
        key="link_box",
        handlers={"address": lambda address: st.session_state.update(shared_address=str(address))},
    )


def _qr_code(address: str) -> str:
    """A picture of the address, as a data address. It is empty if there is none that could be scanned."""
    if not 0 < len(address.encode()) <= LONGEST_QR_LINK:
        return ""
    import segno

    return segno.make_qr(address, error="L").svg_data_uri(light="white", omitsize=True)


def _link_parameters(instance: Instance) -> dict[str, str] | None:
    """A sample goes by its name, which keeps its QR code coarse. None if the instance is too big."""
    for name in sample_names():
        if sample(name).name == instance.name and replace(instance, gamma=sample(name).gamma) == sample(name):
            return {"sample": name, "gamma": str(instance.gamma)}
    packed = remembered(pack_instance, instance)
    return {"instance": packed} if len(packed) <= LONGEST_PACKED_INSTANCE else None


def keep_in_browser() -> None:
    """Keep the workspace in the browser, which hands it to the session of a reload or of a new tab."""
    own = [remembered(pack_instance, entry.instance) for entry in workspace.own_entries()]
    payload = {
        "session": st.session_state.setdefault("session_id", uuid.uuid4().hex),
        "restored": st.session_state.get("restored", False),
        "instances": own,
    }
    mount("sharing/keeper.js", [], payload, key="keeper", handlers={"restore": _restore})


def _restore(packed_instances: list[str]) -> None:
    if not st.session_state.get("restored"):
        st.session_state["restored"] = True
        with contextlib.suppress(InputError):
            workspace.restore([unpack_instance(packed) for packed in packed_instances])
