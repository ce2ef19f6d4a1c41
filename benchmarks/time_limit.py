"""What `atsp-explorer compare --time-limit 20` takes on points in the plane, and how it stops.

python -m benchmarks.time_limit [LAYOUT:CITIES:SEED ...]

Memory is the resident memory of the command and its children, summed. Ctrl+C is sent as a terminal
sends it, to the process group, at moments spread over the run. So this does not run on Windows.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from random import Random

import psutil

CASES = "random:500:1 random:500:2 random:500:3 clusters:500:1 grid:500:1 grid:299:1"
MOMENTS = (0.02, 0.15, 0.5, 0.85)  # Shares of the whole run.
_COMMAND = str(Path(sys.executable).with_name("atsp-explorer"))
Points = list[tuple[int, int]]


def scattered(size: int, rng: Random) -> Points:
    return [(rng.randrange(10_000), rng.randrange(10_000)) for _ in range(size)]


def clusters(size: int, rng: Random) -> Points:
    centres = rng.choices(scattered(12, rng), k=size)
    return [(round(rng.gauss(x, 250)), round(rng.gauss(y, 250))) for x, y in centres]


def grid(size: int, rng: Random) -> Points:
    """Short rows of evenly spaced holes, as on a circuit board. Many tours tie."""
    holes: dict[tuple[int, int], None] = {}
    while len(holes) < size:
        x, y = rng.randrange(40), rng.randrange(25)
        holes |= dict.fromkeys((100 * (x + k), 150 * y) for k in range(rng.randint(2, 8)))
    return list(holes)[:size]


LAYOUTS: dict[str, Callable[[int, Random], Points]] = {
    "random": scattered,
    "clusters": clusters,
    "grid": grid,
}


def tsplib(case: str) -> str:
    layout, size, seed = case.split(":")
    points = LAYOUTS[layout](int(size), Random(int(seed)))
    rows = "".join(f"{k} {x} {y}\n" for k, (x, y) in enumerate(points, 1))
    return f"TYPE: TSP\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{rows}"


def _alive(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    return False


def watch(arguments: list[str], interrupt: float | None = None) -> tuple[float, float, str]:
    """The seconds until every process has ended, their peak in MB, and what was printed."""
    with tempfile.TemporaryFile("w+") as log:
        start, peak = time.perf_counter(), 0
        root = psutil.Popen([_COMMAND, *arguments], stdout=log, stderr=log, start_new_session=True)
        family = {root}
        while root.poll() is None or any(map(_alive, family)):
            with suppress(psutil.NoSuchProcess):
                family |= set(root.children(recursive=True))
                peak = max(peak, sum(p.memory_info().rss for p in family if p.is_running()))
            if interrupt and time.perf_counter() - start >= interrupt:
                os.killpg(root.pid, signal.SIGINT)
                start, interrupt = time.perf_counter(), None
            time.sleep(0.05)
        seconds = time.perf_counter() - start
        log.seek(0)
        if "Traceback" in (printed := log.read()):
            raise subprocess.CalledProcessError(root.returncode, arguments, printed)
        return seconds, peak / 2**20, printed


def main() -> None:
    print(f"{'':<16}solve s  compare s  peak MB  Ctrl+C s  the optimum")
    with tempfile.TemporaryDirectory() as folder:
        for case in sys.argv[1:] or CASES.split():
            (file := Path(folder) / "points.tsp").write_text(tsplib(case))
            compare = ["compare", str(file), "--time-limit", "20", "--json"]
            solving, (seconds, peak, printed) = watch(["solve", str(file)])[0], watch(compare)
            stopping = max(watch(compare, share * seconds)[0] for share in MOMENTS)
            print(
                f"{case:<16}{solving:7.1f}{seconds:11.1f}{peak:9.0f}{stopping:10.2f} ",
                "{lower} to {upper}".format(**json.loads(printed.splitlines()[-1])["optimum"]),
                flush=True,
            )


if __name__ == "__main__":
    main()
