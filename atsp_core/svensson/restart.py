"""Step 2 of Algorithm 2: the two tests, and the better initialization of Lemma 40."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from atsp_core.constants import Constants
from atsp_core.maths.exact import log10
from atsp_core.maths.types import Arc
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.reduction import Component, VertebratePair
from atsp_core.snapshots.svensson import (
    Budgets,
    CostTest,
    GrowthTest,
    Initialization,
    Item,
    Knapsack,
    Restart,
    Trial,
)
from atsp_core.svensson.budgets import log_potential, order_components


@dataclass(frozen=True)
class Attempt:
    """What stays fixed during one run of Algorithm 2."""

    pair: VertebratePair
    budgets: Budgets
    start: Initialization
    constants: Constants

    def budget(self, index: int) -> Fraction:
        return self.budgets.of(self.start.parts[index])

    def old_component(self, index: int) -> Component:
        part = self.start.parts[index]
        return self.pair.subgraph(part, self.pair.restrict(self.start.arcs, part))

    def union(self, subgraphs: Iterable[Component]) -> Component:
        vertices: set[int] = set()
        arcs: Counter[Arc] = Counter()
        for subgraph in subgraphs:
            vertices |= subgraph.vertices
            arcs.update(subgraph.arcs)
        return self.pair.subgraph(frozenset(vertices), arcs)


def cost_test(attempt: Attempt, cover: Sequence[Component]) -> CostTest:
    """Step 2a: does some F_i cost more than ℓ(W̃_i)? The first such i gives D (Lemma 41)."""
    groups = defaultdict(list)
    for component in cover:
        groups[attempt.start.index(component.vertices)].append(component)
    unions = {i: attempt.union(groups[i]) for i in sorted(groups)}
    trials = [Trial(i, union, union.cost, attempt.budget(i)) for i, union in unions.items()]
    hit = _first_over_limit(trials)
    subtour = attempt.union([attempt.old_component(hit.index), hit.subgraph]) if hit else None
    return CostTest(trials, subtour)


def growth_test(attempt: Attempt, cover: Sequence[Component]) -> GrowthTest:
    """Step 2b: has a component outgrown the W̃_i of its index? The first such is D (Lemma 42)."""
    factor = 1 + attempt.constants.epsilon_prime
    indexed = sorted(((attempt.start.index(d.vertices), d) for d in cover), key=lambda e: e[0])
    trials = [
        Trial(i, d, attempt.budgets.of(d.vertices), factor * attempt.budget(i))
        for i, d in indexed
        if i > 0
    ]
    hit = _first_over_limit(trials)
    return GrowthTest(trials, hit.subgraph if hit else None)


def _first_over_limit(trials: Sequence[Trial]) -> Trial | None:
    return next((trial for trial in trials if trial.amount > trial.limit), None)


def pack(attempt: Attempt, subtour: Component) -> Knapsack:
    """Lemma 39's greedy choice among the old components that D meets. Ties go by index."""
    prime, of, inside = attempt.constants.epsilon_prime, attempt.budgets.of, subtour.vertices
    capacity = prime / (2 + prime) * of(inside)
    met = [
        (j, of(w & inside), of(w - inside)) for j, w in enumerate(attempt.start.parts) if w & inside
    ]
    items, load = [], Fraction(0)
    for j, weight, profit in sorted(met, key=lambda item: -item[2] / item[1]):
        load += weight
        items.append(Item(j, weight, profit, kept=load <= capacity))
    return Knapsack(subtour, capacity, items)


def better_initialization(attempt: Attempt, subtour: Component) -> Stages[Restart]:
    """Lemma 40: replace the components that D meets by D and those that the knapsack keeps."""
    yield (knapsack := pack(attempt, subtour))
    pair, start, constants = attempt.pair, attempt.start, attempt.constants
    met = [item.index for item in knapsack.items]
    kept = [attempt.old_component(item.index) for item in knapsack.items if item.kept]
    merged = attempt.union([subtour, *kept])
    untouched = pair.vertices.difference(*(start.parts[j] for j in met))
    arcs = Counter(pair.restrict(start.arcs, untouched)) + Counter(merged.arcs)
    # The rise can vanish beside the largest term of Φ, so it comes from the terms that changed.
    after = order_components(pair, attempt.budgets, arcs, constants)
    added = [attempt.budgets.of(part) for part in after.parts if not part <= untouched]
    restart = Restart(
        arcs,
        merged.vertices,
        after.log_potential,
        log_rise=log_potential(added, constants, removed=[attempt.budget(j) for j in met]),
        log_promised=(1 + constants.exponent) * log10(attempt.budget(min(met))),
    )
    yield restart
    return restart
