"""The algorithm's result beside the optimum and other methods' results."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.baselines.closure import Closure
from atsp_core.baselines.cycle_covers import cycle_cover_steps
from atsp_core.baselines.heuristics import LocalSearch, nearest_neighbour
from atsp_core.baselines.optimum import Optimum, cheapest_walk
from atsp_core.instance import Instance, LpSolution
from atsp_core.maths.families import dual_value
from atsp_core.maths.types import City
from atsp_core.snapshots.cycle_covers import CycleOrder

TIME_LIMIT = 20


@dataclass(frozen=True)
class Visit:
    """An order, and the cost of going round it by cheapest paths."""

    order: Sequence[City]
    cost: Fraction


@dataclass(frozen=True)
class Comparison:
    """`detours` counts the ordered pairs with no arc, or with one that a path undercuts."""

    optimum: Optimum
    improved: Visit
    cycle_covers: Visit
    nearest_neighbour: Visit
    detours: int
    seconds: float


def compare(
    instance: Instance,
    lp: LpSolution,
    order: Sequence[City],
    seconds: float = TIME_LIMIT,
    progress: Callable[[str | Optimum], object] = lambda _: None,
) -> Comparison:
    """`lp` and `order` are a run's. Only the search for the optimum has the time limit."""

    def visit(cities: Sequence[City]) -> Visit:
        return Visit(tuple(cities), closure.cost(cities))

    progress("Cheapest paths")
    closure, value = Closure(instance.matrix), dual_value(lp.y)
    progress("Cycle covers")
    *_, last = cycle_cover_steps(instance, closure, value)
    covers, nearest = last.context[CycleOrder].order, nearest_neighbour(closure)
    progress("Local search")
    search = LocalSearch(closure)
    improved = search.improve(order, floor=math.ceil(value * closure.scale))
    start = min(improved, covers, nearest, key=closure.length)
    optimum = cheapest_walk(instance.matrix, lp, search, start, seconds, progress)
    return Comparison(
        optimum, visit(improved), visit(covers), visit(nearest), closure.detours, seconds
    )
