"""`export` beside `solve`, as whole processes: `python -m benchmarks.export [FILE ...]`.

Without files, this takes 500 cities from each generator, and 500 random points. It needs POSIX.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from atsp_ui.site.instances.search import GENERATORS
from benchmarks.time_limit import tsplib

_CITIES = 500


def measure(*arguments: str | Path) -> tuple[float, float]:
    """The CPU seconds and the peak memory in MB of one command."""
    command = [sys.executable, "-m", "atsp_ui", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 2**10


def write_large_instances(folder: Path) -> None:
    for name, make in GENERATORS.items():
        (folder / f"{name}.json").write_text(json.dumps(make(_CITIES, 1).to_json()))
    (folder / "Random points.tsp").write_text(tsplib(f"random:{_CITIES}:1"))


def _files(folder: Path) -> Iterator[Path]:
    if sys.argv[1:]:
        return map(Path, sys.argv[1:])
    # A child's peak memory starts from its parent's, so this process must stay small.
    write = "import sys, benchmarks.export as e; e.write_large_instances(e.Path(sys.argv[1]))"
    subprocess.run([sys.executable, "-c", write, folder], check=True)
    return iter(sorted(folder.iterdir()))


def main() -> None:
    print(f"{'instance':<22} solve s  export s  ratio  solve MB  export MB  file MB")
    solving = exporting = 0.0
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "out.html"
        for file in _files(Path(folder)):
            solve, export = measure("solve", file), measure("export", file, "-o", output)
            solving, exporting = solving + solve[0], exporting + export[0]
            print(
                f"{file.stem:<22}{solve[0]:8.2f}{export[0]:10.2f}{export[0] / solve[0]:7.2f}"
                f"{solve[1]:10.0f}{export[1]:11.0f}{output.stat().st_size / 10**6:9.1f}",
                flush=True,
            )
    print(f"{'together':<22}{solving:8.2f}{exporting:10.2f}{exporting / solving:7.2f}")


if __name__ == "__main__":
    main()
