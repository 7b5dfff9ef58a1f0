"""Work for helper processes, which must be able to import it."""

import os
import time
from pathlib import Path

from explorer_core.budget import Budget
from explorer_core.workers.pool import run_in_worker


def process_id(budget):
    print("chatter on standard output must not reach the replies")
    return os.getpid()


def ignore_the_deadline(budget):
    budget.report(str(os.getpid()))
    time.sleep(600)


def delegate(budget):
    run_in_worker(ignore_the_deadline, (), Budget(600, budget.report))


def die(budget):
    os._exit(1)


def exhaust_memory(budget):
    return bytearray(1 << 36)


def standard_input_is(path, budget):
    with Path(path).open("rb") as file:
        return os.path.sameopenfile(0, file.fileno())
