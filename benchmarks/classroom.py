"""Thirty users on one local server: their waits, spread out and in a burst, and the server's memory."""

from __future__ import annotations

import argparse
import asyncio
import itertools
import random
import re
import statistics
from collections.abc import Callable
from contextlib import AsyncExitStack
from dataclasses import replace

import psutil

from benchmarks.app_client import Client, client
from benchmarks.measuring import print_heading, print_row
from benchmarks.periodic import tangled_copies
from explorer_core.instances import Instance
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample, sample_names
from explorer_core.schedule.generator import generate_schedule
from explorer_core.schedule.instance import Schedule
from explorer_core.ui.navigation import page_for
from tools.local_app import Server, running_app

USERS = 30
THINKING_SECONDS = (4.0, 12.0)
SOLVES = 500
HARD_ARCS = 30_000
# What a teacher might link to, by seed. Another seed gives a link of the same size that nobody has opened.
LINKS: dict[str, Callable[[int], Instance]] = {
    "a digraph of 40 arcs": lambda seed: generate_periodic(40, "tight", seed),
    "a digraph of 400 arcs": lambda seed: generate_periodic(400, "tight", seed),
    "a schedule of 1,500 legs": lambda seed: generate_schedule(1500, "feasible", seed),
}


def own_instance(user: int) -> Instance:
    """A sample with a lone vertex of the user's own, so that no answer comes from another's cache."""
    instance = replace(sample(sample_names()[user % len(sample_names())]), name=f"Pupil-{user}-")
    if isinstance(instance, Schedule):
        return replace(instance, airports=(f"X{user}",))
    return replace(instance, vertices=(f"X{user}",))


async def visit(server: Server, user: int, paced: bool) -> list[float]:
    """Open a sample, change γ twice, see a second page, and come back. Returns each wait."""
    instance, pauses = own_instance(user), random.Random(user)
    page, gamma = page_for(instance), instance.require_gamma()
    second_page = {"circuits": "h_graph", "schedule": "draw", "pebble_game": "reductions"}.get(page, "draw")
    waits = []
    async with client(server.url) as app:
        actions = (
            lambda: app.open(page, instance),
            lambda: app.set_gamma(gamma + 1),
            lambda: app.set_gamma(gamma + 2),
            lambda: app.set_gamma(gamma),
            lambda: app.open(second_page),
            lambda: app.open(page),
        )
        for action in actions:
            await asyncio.sleep(pauses.uniform(*THINKING_SECONDS) if paced else 0)
            waits.append(await action())  # type: ignore[no-untyped-call]
            names = set(re.findall(rb"Pupil-(\d+)-", app.seen))
            # The second page may show a sample of another kind, and so no name.
            if app.errors or names - {str(user).encode()} or not (names or app.page == second_page):
                raise RuntimeError(f"User {user} met {app.errors}, and saw the instances of {names}.")
    return waits


async def warm_up(server: Server) -> None:
    for user in range(100, 100 + len(sample_names())):
        await visit(server, user, paced=False)


async def hard_solve(server: Server) -> None:
    """Keep an integer program running until this task is cancelled."""
    async with client(server.url) as app:
        for seed in itertools.count():
            await app.open("circuits", tangled_copies(seed, HARD_ARCS))


def helpers_at_work(server: Server) -> int:
    helpers = psutil.Process(server.pid).children(recursive=True)
    return sum(helper.cpu_percent(0.2) > 20 for helper in helpers)


async def alone() -> list[float]:
    with running_app() as server:
        await warm_up(server)
        return [wait for user in range(USERS) for wait in await visit(server, user, paced=False)]


async def together(beside_hard_solve: bool) -> list[float]:
    with running_app() as server:
        await warm_up(server)
        hard = asyncio.create_task(hard_solve(server)) if beside_hard_solve else None
        visits = await asyncio.gather(*(visit(server, user, paced=True) for user in range(USERS)))
        if hard is not None:
            if hard.done():
                hard.result()
            hard.cancel()
            await asyncio.wait([hard])
        return [wait for waits in visits for wait in waits]


async def helpers_before_and_after_leaving() -> tuple[int, int]:
    with running_app() as server:
        hard = asyncio.create_task(hard_solve(server))
        await asyncio.sleep(8)
        before = helpers_at_work(server)
        hard.cancel()
        await asyncio.sleep(2)
        return before, helpers_at_work(server)


async def megabytes_over_solves() -> list[int]:
    sizes = []
    with running_app() as server:
        async with client(server.url) as app:
            for seed in range(1, SOLVES + 1):
                await app.open("circuits", generate_periodic(40, "tight", seed, gamma=4 + seed % 2))
                if seed % 100 == 0:
                    process = psutil.Process(server.pid)
                    sizes.append(
                        sum(each.memory_info().rss for each in (process, *process.children(True))) >> 20
                    )
    return sizes


def processor_seconds(server: Server) -> float:
    process = psutil.Process(server.pid)
    return float(sum(sum(each.cpu_times()[:4]) for each in (process, *process.children(recursive=True))))


async def burst(server: Server, instance: Instance, users: int) -> tuple[list[float], list[float], float]:
    """All open one link at once, then all change γ at once. Returns the waits, and the server's work."""
    async with AsyncExitStack() as stack:
        apps: list[Client] = [await stack.enter_async_context(client(server.url)) for _ in range(users)]
        before = processor_seconds(server)
        opening = await asyncio.gather(*(app.open(page_for(instance), instance) for app in apps))
        gamma = instance.require_gamma() + 1
        changing = await asyncio.gather(*(app.set_gamma(gamma) for app in apps))
        if any(app.errors or f"easible at γ = {gamma}".encode() not in app.seen for app in apps):
            raise RuntimeError(f"A user has no verdict. The errors: {[app.errors for app in apps]}")
        return opening, changing, processor_seconds(server) - before


async def print_bursts() -> None:
    """The same burst again finds every answer cached, so it shows the work that no sharing can save."""
    print_heading("link", "users", "slowest to open", "slowest new γ", "server's processor time")
    with running_app() as server:
        for name, make in LINKS.items():
            await burst(server, make(0), 1)
            for label, seed, users in (("one", 1, 1), ("all", 2, USERS), ("all, a second time", 2, USERS)):
                opening, changing, work = await burst(server, make(seed), users)
                print_row(
                    name, label, *(f"{seconds:.2f} s" for seconds in (max(opening), max(changing), work))
                )


async def print_waits() -> None:
    single = await alone()
    print_heading("users", "actions", "median", "95th percentile", "within 3× of alone")
    for label, waits in (
        ("each alone", single),
        (f"{USERS} at once", await together(False)),
        (f"{USERS} beside a hard solve", await together(True)),
    ):
        within = statistics.mean(wait <= 3 * usual for wait, usual in zip(waits, single, strict=True))
        median, high = statistics.median(waits), statistics.quantiles(waits, n=20)[-1]
        print_row(label, len(waits), f"{median:.3f} s", f"{high:.3f} s", f"{within:.1%}")


async def print_leftovers() -> None:
    before, after = await helpers_before_and_after_leaving()
    print(f"\nSolver processes at work: {before} in a hard solve, {after} two seconds after its user left.")
    print(f"Memory after each 100 of {SOLVES} different solves, in MB: {await megabytes_over_solves()}")


PARTS = {"waits": print_waits, "burst": print_bursts, "leftovers": print_leftovers}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=list(PARTS), help="measure only this")
    part = parser.parse_args().part
    for name in [part] if part else PARTS:
        asyncio.run(PARTS[name]())


if __name__ == "__main__":
    main()
