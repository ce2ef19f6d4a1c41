"""How time and memory grow with the number of cities: `python -m benchmarks.scaling`.

Each figure is the median over three seeds. Memory is the peak that Python and numpy allocate during
a run, measured in a run of its own. The exponent is the slope of a line through the logarithms.
"""

import statistics
import time
import tracemalloc

import numpy as np

from atsp_core import Instance, solve
from atsp_core.generators import random_costs, street_grid, windy_plane

SIZES = (50, 100, 200, 350, 500)


def measure(instance: Instance) -> tuple[float, float]:
    start = time.perf_counter()
    solve(instance)
    seconds = time.perf_counter() - start
    tracemalloc.start()
    solve(instance)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 2**20


def main() -> None:
    print(f"{'cities':<22}" + "".join(f"{size:>8}" for size in SIZES) + "  exponent")
    for make in (random_costs, windy_plane, street_grid):
        runs = [[measure(make(size, seed)) for seed in range(3)] for size in SIZES]
        for column, unit in enumerate(("seconds", "MB")):
            values = [statistics.median(run[column] for run in seeds) for seeds in runs]
            slope = np.polyfit(np.log(SIZES), np.log(values), 1)[0]
            figures = "".join(f"{value:8.2f}" for value in values)
            print(f"{make.__name__ + ', ' + unit:<22}{figures}{slope:10.1f}", flush=True)


if __name__ == "__main__":
    main()
