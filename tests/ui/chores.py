"""Tasks for the tests' workers, which import them by name."""

import os
import threading

from atsp_core import InputError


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
