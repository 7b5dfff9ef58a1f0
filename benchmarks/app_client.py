"""A user who speaks Streamlit's own protocol. Thirty browsers would use up the cores under test."""

from __future__ import annotations

import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from explorer_core.formats.native.links import pack_instance
from explorer_core.instances import Instance


class Client:
    """`seen` is all that the last action brought; `errors` are the tracebacks that any brought."""

    def __init__(self, socket: ClientConnection) -> None:
        self._socket = socket
        self.page = self._gamma_widget = ""
        self.seen = b""
        self.errors: list[str] = []

    async def open(self, page: str, instance: Instance | None = None) -> float:
        """Returns the seconds until the page was complete."""
        self.page = page
        message = BackMsg()
        if instance is not None:
            message.rerun_script.query_string = f"instance={pack_instance(instance)}"
        return await self._run(message)

    async def set_gamma(self, gamma: int) -> float:
        message = BackMsg()
        message.rerun_script.widget_states.widgets.add(id=self._gamma_widget, double_value=gamma)
        return await self._run(message)

    async def _run(self, message: BackMsg) -> float:
        message.rerun_script.page_name = self.page
        self.seen, started = b"", time.perf_counter()
        await self._socket.send(message.SerializeToString())
        while True:
            data = await self._socket.recv(decode=False)
            self.seen += data
            reply = ForwardMsg.FromString(data)
            element = reply.delta.new_element
            if element.HasField("exception"):
                self.errors.append(element.exception.message)
            if "-gamma--" in element.number_input.id:
                self._gamma_widget = element.number_input.id
            if reply.HasField("script_finished") and reply.script_finished != reply.FINISHED_EARLY_FOR_RERUN:
                return time.perf_counter() - started


@asynccontextmanager
async def client(url: str) -> AsyncIterator[Client]:
    address = url.replace("http", "ws", 1) + "/_stcore/stream"
    async with connect(address, max_size=None, proxy=None) as socket:
        yield Client(socket)
