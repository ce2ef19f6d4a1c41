"""Tasks for the tests' workers, which import them by name."""

import itertools
import os
import select
import threading
import time

from atsp_core import InputError
from atsp_core.processes.limits import within_limits


def own_process(report):
    return os.getpid()


def forever(report):
    report(0.5, "Halfway")
    threading.Event().wait()


def die(report):
    os._exit(9)


def refuse(report):
    raise InputError("No such thing.")


def fail(report):
    return 1 / 0


def deaf(report):
    """Like HiGHS at its worst: one call that never returns, nor lets another thread run."""
    report(os.getpid())
    sum(itertools.repeat(0))


def greedy(report):
    report(os.getpid())
    ballast = b"x" * 400 * 2**20
    threading.Event().wait()
    return ballast


def report_and_die(report):
    report(os.getpid())
    os._exit(9)


def unread_input(report):
    """The byte with which the parent answers the report, unless another thread has taken it."""
    report()
    time.sleep(0.2)
    return os.read(0, 1) if select.select([0], [], [], 10)[0] else b""


def sleeper(report):
    report(os.getpid())
    threading.Event().wait()


def nested(report):
    """As a comparison does, this worker has a worker."""
    within_limits(sleeper, 600, 10**6, lambda pid: report(0.5, str(pid)))
