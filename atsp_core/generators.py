"""Seeded instances. Those with a fixed LP solution reach branches that ordinary costs do not."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random

from atsp_core.basics import ZERO, Arc, City, Family, Flow
from atsp_core.families import cross, induced_costs, tidy
from atsp_core.graphs import arcs_of
from atsp_core.instance import Instance, LpSolution, numbered
from atsp_core.validation import validated

WEIGHTS = (0, 1, 1, 2, 3, 5, 9, 20, 40)

_Tree = City | list["_Tree"]


def from_costs(size: int, cost: Callable[[City, City], Fraction | int], name: str = "") -> Instance:
    """Return the complete digraph with these costs."""
    costs = {(v, w): Fraction(cost(v, w)) for v in range(size) for w in range(size) if v != w}
    return validated(Instance(name or f"{size} cities", numbered(size), costs))


def random_costs(size: int, seed: int, most: int = 100) -> Instance:
    rng = Random(seed)
    return from_costs(size, lambda v, w: rng.randint(0, most), f"Random costs, seed {seed}")


def from_lp(size: int, x: Flow, y: Family, name: str = "") -> Instance:
    """Return the support of x with the costs that y induces. Every set of y must be tight."""
    x, y = dict(sorted(x.items())), tidy(y)
    lp = LpSolution(x, y, dict.fromkeys(range(size), ZERO))
    return validated(Instance(name or f"{size} cities", numbered(size), induced_costs(y, x), lp=lp))


def fixed_lp(size: int, seed: int, sets: int = 0) -> Instance:
    """Average a few Hamiltonian cycles that keep up to `sets` nested sets consecutive."""
    rng = Random(seed)
    family: list[frozenset[City]] = []
    for _ in range(20 * sets if size > 3 else 0):
        length = rng.randint(2, size - 2)
        start = rng.randint(0, size - length)
        members = frozenset(range(start, start + length))
        if len(family) < sets and not any(s == members or cross(s, members) for s in family):
            family.append(members)
    both_ways = rng.random() < 0.7
    used: Counter[Arc] = Counter()
    for _ in range(rng.randint(2, 4)):
        tree = _nest(range(size), family)
        for _ in range(rng.randint(1, 3)):
            _reverse_segment(tree, rng)
        order = _leaves(tree)
        used.update(arcs_of([*order, order[0]]))
        if both_ways:
            used.update(arcs_of([order[0], *reversed(order)]))
    x = {arc: Fraction(count * size, used.total()) for arc, count in used.items()}
    y = {frozenset([v]): Fraction(rng.choice(WEIGHTS)) for v in range(size)}
    y |= {members: Fraction(rng.choice(WEIGHTS[1:])) for members in family}
    return from_lp(size, x, y, f"Fixed LP, seed {seed}")


def _nest(cities: Sequence[City], family: Sequence[frozenset[City]]) -> list[_Tree]:
    inner = [members for members in family if members < frozenset(cities)]
    tree: list[_Tree] = []
    for v in cities:
        block = max((members for members in inner if v in members), key=len, default=None)
        if block is None:
            tree.append(v)
        elif v == min(block):
            tree.append(_nest(sorted(block), inner))
    return tree


def _reverse_segment(tree: list[_Tree], rng: Random) -> None:
    """Reverse a run of siblings, which keeps every set consecutive."""
    branches = [tree]
    for branch in branches:
        branches += [child for child in branch if isinstance(child, list)]
    (branch,) = rng.choices(branches, weights=[len(branch) for branch in branches])
    first, last = sorted(rng.sample(range(len(branch)), 2))
    branch[first : last + 1] = reversed(branch[first : last + 1])


def _leaves(tree: _Tree) -> list[City]:
    return [v for child in tree for v in _leaves(child)] if isinstance(tree, list) else [tree]
