"""A worker process. It reads pickled tasks from the server, and answers each with messages.

A message is ("progress", (share, words)), ("done", result) or ("failed", words).
"""

import os
import pickle
import queue
import sys
import threading
import traceback
from collections.abc import Callable
from importlib import import_module
from typing import Any

from atsp_core import CheckError, InputError
from atsp_core.errors import SolverError

Report = Callable[[float, str], object]  # A task's first argument: how far it is, and at what.


def main() -> None:
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # Nothing else may write to the pipe.
    if hasattr(os, "nice"):
        os.nice(5)  # The server's pages come first.
    import_module("atsp_ui.work.tasks")  # Slow, and so done while the worker waits.
    tasks: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(tasks,), daemon=True).start()

    def send(kind: str, content: object) -> None:
        pipe.write(pickle.dumps((kind, content)))
        pipe.flush()

    while True:
        task, arguments = tasks.get()
        try:
            send("done", task(lambda *progress: send("progress", progress), *arguments))
        except (InputError, CheckError, SolverError) as error:
            send("failed", str(error))
        except Exception as error:
            traceback.print_exc()
            send("failed", f"It met an unexpected {type(error).__name__}. This is a bug.")
        del arguments


def _listen(tasks: queue.SimpleQueue[Any]) -> None:
    """Pass the tasks on. When the server is gone, so is the worker, even in mid-task."""
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
