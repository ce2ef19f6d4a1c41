"""Time whole runs, with certificate, checks and trace, against a baseline that only solves the LP.

python -m benchmarks.solver FILE ...
"""

import math
import sys
import timeit
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from atsp_core import Instance, load, solve
from benchmarks.plain_lp import lp_value


def main() -> None:
    print("instance   cities  steps  checks  seconds  LP only  walk/LP  order/LP  path/tour")
    whole = baseline = 0.0
    for file in sys.argv[1:]:
        instance = load(file)
        # A path's time is the slowest of three, from different starts to the first city.
        starts = (instance.cities[k * (len(instance.cities) - 1) // 3] for k in (1, 2, 3))
        paths = [partial(solve, start=start, end=instance.cities[0]) for start in starts]
        works: list[Callable[[Instance], object]] = [solve, lp_value, *paths]
        # In turn, so that a slow spell of the machine falls on all alike.
        rounds = [
            [timeit.timeit(partial(work, instance), "gc.enable()", number=1) for work in works]
            for _ in range(5)
        ]
        ours, plain, *by_start = map(min, zip(*rounds, strict=True))
        result = solve(instance).summary()
        lp = Fraction(result["lp"])
        if not math.isclose(lp, lp_value(instance), rel_tol=1e-6):
            raise SystemExit(f"The baseline solves another LP on {file}.")
        walk, order = (float(Fraction(result[key]) / (lp or 1)) for key in ("cost", "order_cost"))
        whole, baseline = whole + ours, baseline + plain
        print(
            f"{instance.name:<10}{len(instance.cities):>7}{result['steps']:>7}"
            f"{result['checks']['passed']:>8}{ours:>9.2f}{plain:>9.2f}{walk:>9.2f}{order:>10.2f}"
            f"{max(by_start) / ours:>11.2f}"
        )
    print(f"Together {whole:.2f} s against {baseline:.2f} s: {whole / baseline:.2f} times as long.")


if __name__ == "__main__":
    main()
