"""Jobs, and the pool of worker processes that does them."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import IO, Generic, TypeVar, cast

from atsp_ui.home import PACKAGE

T = TypeVar("T")
CANCELLED = "It was cancelled."


@dataclass(frozen=True)
class Order(Generic[T]):
    """`task(report, *arguments)`, within `seconds` of getting a worker. `key` names its result.

    A result that only one visitor can want has `keep` off, and stays out of the cache.
    """

    key: str
    task: Callable[..., T]
    arguments: Sequence[object]
    seconds: float
    keep: bool = True


class Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-m", "atsp_ui.work.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=PACKAGE.parent,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            start_new_session=True,  # Ctrl+C is for the server. A worker ends when its pipe does.
        )
        self.tasks = cast(IO[bytes], self.process.stdin)
        self.messages = cast(IO[bytes], self.process.stdout)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self.tasks, self.messages):
            with contextlib.suppress(OSError):
                pipe.close()


class Pool:
    """At most `size` jobs run at once. Up to `spare` idle workers stay, as they start slowly."""

    def __init__(self, size: int, spare: int = 2) -> None:
        self.places = threading.Semaphore(size)
        self._spare = spare
        self._idle: list[Worker] = []
        self._lock = threading.Lock()

    def warm_up(self) -> None:
        with self._lock:
            if not self._idle:
                self._idle.append(Worker())

    def take(self) -> Worker:
        with self._lock:
            while self._idle:
                if (worker := self._idle.pop()).process.poll() is None:
                    return worker
                worker.close()
        return Worker()

    def give_back(self, worker: Worker) -> None:
        with self._lock:
            if len(self._idle) < self._spare:
                self._idle.append(worker)
                return
        worker.close()


class Job(Generic[T]):
    """An order being done. Once `ended` is set, it has a result or a problem."""

    def __init__(self, pool: Pool, order: Order[T], on_end: Callable[["Job[T]"], object]) -> None:
        self.progress = 0.0, "Waiting for a turn"
        self.result: T | None = None
        self.problem = ""
        self.ended = threading.Event()
        self.worker: Worker | None = None
        self._lock = threading.Lock()
        threading.Thread(target=self._run, args=(pool, order, on_end), daemon=True).start()

    def stop(self, why: str = CANCELLED) -> None:
        with self._lock:
            if self.result is None and not self.problem:
                self.problem = why
                if self.worker:
                    self.worker.process.kill()

    def _run(self, pool: Pool, order: Order[T], on_end: Callable[["Job[T]"], object]) -> None:
        try:
            while not self.problem:
                if pool.places.acquire(timeout=0.1):
                    try:
                        self._follow(pool, order)
                    finally:
                        pool.places.release()
                    break
        except OSError as error:
            self.stop(f"No process could be started for it: {error.strerror}.")
        finally:
            on_end(self)
            self.ended.set()

    def _follow(self, pool: Pool, order: Order[T]) -> None:
        with self._lock:
            if self.problem:
                return
            worker = self.worker = pool.take()
        self.progress = 0.0, "Starting"
        late = f"It hit the time limit of {order.seconds:g} s."
        clock = threading.Timer(order.seconds, self.stop, [late])
        clock.daemon = True
        clock.start()
        try:
            worker.tasks.write(pickle.dumps((order.task, order.arguments)))
            worker.tasks.flush()
            while (message := pickle.load(worker.messages))[0] == "progress":
                self.progress = message[1]
        except (EOFError, OSError, pickle.UnpicklingError):
            self.stop("Its process died, perhaps for lack of memory.")
        clock.cancel()
        with self._lock:
            self.worker = None
            if self.problem:
                worker.close()
                return
            if message[0] == "done":
                self.result = message[1]
            else:
                self.problem = message[1]
        pool.give_back(worker)
