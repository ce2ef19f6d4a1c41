"""Time whole runs, with certificate, checks and trace: the best of three for each file.

python -m benchmarks.solver FILE ...
"""

import sys
import timeit
from fractions import Fraction
from functools import partial

from atsp_core import load, solve


def main() -> None:
    print("instance   cities  steps  checks  seconds  walk/LP  order/LP  restarts")
    for file in sys.argv[1:]:
        instance = load(file)
        seconds = min(timeit.repeat(partial(solve, instance), number=1, repeat=3))
        result = solve(instance).summary()
        lp = Fraction(result["lp"]) or 1
        walk, order = (float(Fraction(result[key]) / lp) for key in ("cost", "order_cost"))
        restarts = result["events"]["restart_2a"] + result["events"]["restart_2b"]
        print(
            f"{instance.name:<10}{len(instance.cities):>7}{result['steps']:>7}"
            f"{result['checks']['passed']:>8}{seconds:>9.2f}{walk:>9.2f}{order:>10.2f}{restarts:>10}"
        )


if __name__ == "__main__":
    main()
