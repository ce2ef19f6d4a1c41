"""A worker process, as its parent sees it.

It is a plain subprocess, since `multiprocessing` would run the caller's script again in each child.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, TypeVar, cast

import psutil

from atsp_core.errors import SolverError

T = TypeVar("T")
_PROGRAM = Path(__file__).resolve().with_name("child.py")


class WorkerError(SolverError):
    """The worker could not be started, or died. It can do no further task."""


class Worker:
    def __init__(self) -> None:
        settings = {
            "PYTHONPATH": os.pathsep.join(
                map(os.path.abspath, [*sys.path, str(_PROGRAM.parents[2])])
            ),
            "OPENBLAS_NUM_THREADS": "1",
            "OMP_NUM_THREADS": "1",
        }
        try:
            self.process = subprocess.Popen(
                [sys.executable, "-P", str(_PROGRAM), str(os.getpid())],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | settings,
                # Ctrl+C is for the parent. POSIX heeds the first of these, and Windows the second.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise WorkerError(f"No process could be started for it: {error.strerror}.") from error
        self._tasks = cast(IO[bytes], self.process.stdin)
        self._messages = cast(IO[bytes], self.process.stdout)

    def do(
        self, task: Callable[..., T], arguments: Sequence[object], report: Callable[..., object]
    ) -> T:
        """Return `task(report, *arguments)`. If it fails, a `SolverError` has its message."""
        try:
            self._tasks.write(pickle.dumps((task, arguments)))
            self._tasks.flush()
            while (message := pickle.load(self._messages))[0] == "progress":
                report(*message[1])
        except (EOFError, OSError, pickle.UnpicklingError) as error:
            raise WorkerError("Its process died, perhaps for lack of memory.") from error
        if message[0] == "failed":
            raise SolverError(message[1])
        return cast(T, message[1])

    def megabytes(self) -> float:
        """Its resident memory. In a Windows venv, the interpreter is a launcher's child."""
        with suppress(psutil.NoSuchProcess):
            first = psutil.Process(self.process.pid)
            family = [first, *first.children()] if psutil.WINDOWS else [first]
            return float(sum(process.memory_info().rss for process in family) / 2**20)
        return 0

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self._tasks, self._messages):
            with suppress(OSError):
                pipe.close()
