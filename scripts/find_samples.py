"""The seeded search that finds small instances which reach the algorithm's rare branches.

    python scripts/find_samples.py GOAL [--seeds FIRST LAST] [--out FOLDER]

Each seed draws a fixed-LP instance, climbs on y towards the goal, and then lowers y for as long
as the goal still holds. Every candidate is judged by a run of the real solver.
"""

import argparse
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from random import Random

from atsp_core import Instance, Run, iter_steps, solve
from atsp_core.basics import CitySet, Flow
from atsp_core.events import count_events, events_of
from atsp_core.generators import WEIGHTS, fixed_lp, from_costs, from_lp
from atsp_core.graphs import count_strong_components
from atsp_core.snapshots.lp import StronglyLaminar
from atsp_core.snapshots.svensson import CostTest, CycleSearch, GrowthTest, Knapsack

Weights = dict[CitySet, Fraction]
Measure = Callable[[Run], float]  # 1 where a wish is met; less, the further it is from that.
_CLIMBS = 60
_ARCS_PER_CITY = 3


def event(name: str, times: int = 1) -> Measure:
    return lambda run: min(1, count_events(run.steps)[name] / times)


def restarts(times: int, kinds: tuple[type[CostTest | GrowthTest], ...]) -> Measure:
    def measure(run: Run) -> float:
        tests = [step.data for step in run.steps if isinstance(step.data, kinds)]
        ratios = (t.amount / t.limit for test in tests for t in test.trials if t.index and t.limit)
        nearest = max((float(ratio) for ratio in ratios if ratio <= 1), default=0)
        return min(1, (sum(test.subtour is not None for test in tests) + nearest / 2) / times)

    return measure


def cheap_cycle(run: Run) -> float:
    searches = [s.data for s in run.steps if isinstance(s.data, CycleSearch) and s.data.cost]
    return max((1 if s.taken else float(s.limit / s.cost) / 2 for s in searches), default=0)


def knapsack_keeps(run: Run) -> float:
    sacks = [step.data for step in run.steps if isinstance(step.data, Knapsack)]
    items = [(item, sack.capacity) for sack in sacks for item in sack.items if item.profit]
    return max((1 if i.kept else min(0.9, float(room / i.weight)) for i, room in items), default=0)


def nested_sets(run: Run) -> float:
    sets = [s for s in run.steps[-1].context[StronglyLaminar].y if len(s) > 1]
    return float(any(inner < outer for inner in sets for outer in sets))


def first_witness_is_neutral(run: Run) -> float:
    first = next((step for step in run.steps if step.kind == "witness_flow"), None)
    return float(bool(first and events_of(first)))


@dataclass(frozen=True)
class Goal:
    wishes: Sequence[Measure]
    most_cities: int
    sets: int = 0

    def score(self, size: int, x: Flow, y: Weights) -> tuple[float, int]:
        """How near the run comes to the goal (1 is there), and how short it is."""
        run = solve(from_lp(size, x, y))
        return sum(wish(run) for wish in self.wishes) / len(self.wishes), -len(run.steps)


_EITHER = (CostTest, GrowthTest)
_STORY = [nested_sets, event("recursion_depth", 2), first_witness_is_neutral, restarts(1, _EITHER)]
GOALS = {
    "whole-story": Goal(_STORY, 14, sets=2),
    "restart-2a": Goal([restarts(1, (CostTest,))], 9),
    "three-restarts": Goal([restarts(3, _EITHER)], 10),
    "knapsack": Goal([restarts(2, _EITHER), knapsack_keeps], 10),
    "cheap-cycle": Goal([cheap_cycle, event("partial_extend_3d")], 11),
    "three-deep": Goal([event("recursion_depth", 3)], 12, sets=2),
    "first-component": Goal(
        [restarts(1, _EITHER), event("proper_first_component"), event("repair_path")], 12, sets=2
    ),
}


def search(goal: Goal, seed: int) -> Instance | None:
    rng = Random(seed)
    size = 7 + seed % 8
    lp = fixed_lp(size, seed, goal.sets).lp
    if lp is None or size > goal.most_cities or not 1.4 <= len(lp.x) / size <= _ARCS_PER_CITY:
        return None
    if any(count_strong_components(members, lp.x) > 1 for members in lp.y):
        return None  # Lemma 3 would change the family before the part that is to be shown.
    y = {frozenset([v]): Fraction(0) for v in range(size)} | dict(lp.y)
    if nested_sets in goal.wishes and not nested_sets(solve(from_lp(size, lp.x, y))):
        return None
    best = goal.score(size, lp.x, y)[0]
    patience = _CLIMBS // 4 if best else 0
    while best < 1 and patience:
        changed = {s: Fraction(rng.choice(WEIGHTS)) for s in rng.sample(list(y), rng.randint(1, 2))}
        score = goal.score(size, lp.x, y | changed)[0]
        patience = _CLIMBS if score > best + 0.03 else patience - 1
        if score >= best:
            best, y = score, y | changed
    return from_lp(size, lp.x, _lowered(goal, size, lp.x, y)) if best == 1 else None


def search_plain(seed: int) -> Instance | None:
    """Find plain costs with two cutting-plane rounds, a fractional x, an uncrossing and Lemma 3."""
    rng = Random(seed)
    size = rng.randint(7, 10)
    points = [complex(rng.randint(0, 30), rng.randint(0, 18)) for _ in range(size)]
    instance = from_costs(size, lambda v, w: round(abs(points[v] - points[w])) + rng.randint(1, 8))
    kinds = []
    for step in iter_steps(instance):
        kinds.append(step.kind)
        if isinstance(step.data, StronglyLaminar):
            fractional = any(value.denominator > 1 for value in step.data.x.values())
            shown = kinds.count("lp_round") >= 2 and {"uncross", "shrink"} <= set(kinds)
            return instance if fractional and shown else None
    return None


def _lowered(goal: Goal, size: int, x: Flow, y: Weights) -> Weights:
    """Lower each weight as far as the goal allows without a longer run, but not to 0."""
    best = goal.score(size, x, y)
    for _ in range(3):
        for members in sorted(y, key=lambda members: -y[members]):
            for weight in (w for w in (1, 2, 3, 4, 5, 6, 8, 10, 15, 20) if not 0 < y[members] <= w):
                if (score := goal.score(size, x, y | {members: Fraction(weight)})) >= best:
                    best, y = score, y | {members: Fraction(weight)}
                    break
                if not y[members]:
                    break
    return y


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("goal", choices=[*GOALS, "plain-costs"])
    parser.add_argument("--seeds", type=int, nargs=2, default=(0, 500), metavar=("FIRST", "LAST"))
    parser.add_argument("--out", type=Path, default=Path("build"), metavar="FOLDER")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    for seed in range(options.seeds[0], options.seeds[1] + 1):
        goal = GOALS.get(options.goal)
        if found := search(goal, seed) if goal else search_plain(seed):
            file = options.out / f"{options.goal}-{seed}.json"
            file.write_text(json.dumps(found.to_json()), "utf-8")
            sizes = len(found.cities), len(found.costs), len(solve(found).steps)
            print(file.stem, "cities {}, arcs {}, steps {}".format(*sizes), flush=True)


if __name__ == "__main__":
    main()
