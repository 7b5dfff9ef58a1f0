"""The real app on a loopback port, and a real Chromium: for the benchmarks and the browser tests."""

from __future__ import annotations

import http.client
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

_QUIET_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@dataclass(frozen=True)
class Server:
    url: str
    pid: int
    log: Path


def chromium_path(bare: bool = False) -> str | None:
    """The browser named in CHROMIUM, or else one on the PATH.

    With `bare`, the headless shell comes first. It draws the same pages with no window around them, which
    saves a third of a test's work.
    """
    shell = ["chromium-headless-shell"] if bare else []
    names = (os.environ.get("CHROMIUM"), *shell, "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextmanager
def chromium(bare: bool = False) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(bare), args=_QUIET_FLAGS)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def running_app(program: Sequence[str] = (sys.executable, "-m", "explorer_core")) -> Iterator[Server]:
    """It runs from an empty folder, so that it can rely on nothing in the working directory."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("wb") as log:
        command = [*program, "serve", "--port", str(port), "--no-browser"]
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + 60
            while not _is_healthy(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The app did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.1)
            yield Server(f"http://127.0.0.1:{port}", process.pid, Path(log.name))
        finally:
            process.kill()
            process.wait()


def _is_healthy(port: int) -> bool:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=2)
    try:
        connection.request("GET", "/_stcore/health")
        return connection.getresponse().status == 200
    except OSError:
        return False
    finally:
        connection.close()
