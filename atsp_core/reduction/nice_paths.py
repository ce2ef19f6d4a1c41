"""The fixed nice paths P_{u,v} (Lemma 7), and D_W.

Let S be the smallest set that holds u and v. Its blocks are the maximal sets strictly inside it
and the cities in none of those. P_{u,v} follows a tree of routes from u's block to v's, so it
meets no block twice, and it crosses each block by that block's own nice path. Dijkstra's method
grows the tree, which makes the paths cheap, though not always the cheapest nice ones.

Costs are known for all pairs, as integers. A path is built only when it is asked for.
"""

import heapq
from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from atsp_core.errors import SolverError
from atsp_core.maths.cost_matrix import Array, integers
from atsp_core.maths.exact import common_denominator, scaled
from atsp_core.maths.families import dual_value, maximal
from atsp_core.maths.graphs import Roads, own_ends
from atsp_core.maths.types import Arc, City, CitySet, Flow
from atsp_core.snapshots.lp import StronglyLaminar


class _Level:
    """A set cut into its blocks, with the arcs between them."""

    def __init__(self, members: CitySet, inner: list[CitySet], cost: dict[Arc, int]) -> None:
        loose = members.difference(*inner)
        self.blocks = sorted([*inner, *(frozenset([v]) for v in loose)], key=min)
        self.block_of = {v: k for k, block in enumerate(self.blocks) for v in block}
        self.leaving: list[list[tuple[City, City, int, int]]] = [[] for _ in self.blocks]
        for (v, w), units in cost.items():
            if v in members and w in members and self.block_of[v] != self.block_of[w]:
                self.leaving[self.block_of[v]].append((v, w, self.block_of[w], units))
        self._find_followers()

    def _find_followers(self) -> None:
        """A lone city whose only arc leads to a lone city has that one's routes, with no search.

        `led` lists those arcs, each after its head's, and `searched` the other blocks.
        """
        lone = [len(block) == 1 for block in self.blocks]
        only = {k: arcs[0] for k, arcs in enumerate(self.leaving) if len(arcs) == 1 and lone[k]}
        only = {k: arc for k, arc in only.items() if lone[arc[2]]}
        if len(only) == len(self.blocks):  # They form a cycle.
            del only[0]
        self.searched = [k for k in range(len(self.blocks)) if k not in only]
        self.led: list[tuple[City, City, int]] = []
        while only:
            path = [only.popitem()[1]]
            while path[-1][2] in only:
                path.append(only.pop(path[-1][2]))
            self.led += [(v, w, units) for v, w, _, units in reversed(path)]

    def routes(self, source: int, within: list[list[int]]) -> dict[int, tuple[int, City, Arc]]:
        """For each other block: the route's cost, where it leaves `source`, and its last arc."""
        queue = [(units, v, w, v, k) for v, w, k, units in self.leaving[source]]
        heapq.heapify(queue)
        reached: dict[int, tuple[int, City, Arc]] = {}
        while queue:
            cost, tail, entry, exit_city, block = heapq.heappop(queue)
            if block not in reached:
                reached[block] = cost, exit_city, (tail, entry)
                across = within[entry]
                for v, w, k, units in self.leaving[block]:
                    if k not in reached and k != source:
                        heapq.heappush(queue, (cost + across[v] + units, v, w, exit_city, k))
        return reached


class FixedPaths(ABC):
    """One path P_{u,v} for each pair, inside the smallest set around both, and the D_W of these.

    Only pairs within one of the `roots` get a path. Without any, V is the root.
    """

    def __init__(self, laminar: StronglyLaminar, roots: Sequence[CitySet] = ()) -> None:
        self._scale = common_denominator(laminar.y.values())
        self._y = {members: scaled(w, self._scale) for members, w in laminar.y.items()}
        self._bound = 2 * scaled(dual_value(laminar.y), self._scale)
        self._sets = sorted(
            (s for s in [*self._y, *(roots or [laminar.vertices])] if len(s) > 1), key=len
        )
        size = len(laminar.vertices)
        self._matrix = integers(np.zeros((size, size), dtype=int), self._bound)  # Their costs.

    @abstractmethod
    def path(self, source: City, target: City) -> list[City]:
        """Return the cities of P_{source,target}."""

    def far_pair(self, members: CitySet) -> tuple[City, City, Fraction]:
        """Return u*, v* and D_W: the first pair in row order with the largest D_W(u, v)."""
        cities, table = sorted(members), self._spans(members)
        row, column = divmod(int(np.argmax(table)), len(cities))
        return cities[row], cities[column], Fraction(int(table[row, column]), self._scale)

    def table(self, members: CitySet) -> list[list[Fraction]]:
        """Return D_W(u, v) for all pairs of W, in the order of the cities."""
        return [[Fraction(int(d), self._scale) for d in row] for row in self._spans(members)]

    def _spans(self, members: CitySet) -> Array:
        cities = sorted(members)
        weight = dict.fromkeys(cities, 0)
        for inner, units in self._y.items():
            if inner < members:
                for v in inner:
                    weight[v] += units
        around = integers(weight.values(), self._bound)
        spans: Array = self._matrix[np.ix_(cities, cities)] + around[:, None] + around[None, :]
        return spans


class NicePaths(FixedPaths):
    def __init__(self, laminar: StronglyLaminar, cost: Flow, roots: Sequence[CitySet] = ()) -> None:
        super().__init__(laminar, roots)
        units = {arc: scaled(value, self._scale) for arc, value in cost.items()}
        size = len(laminar.vertices)
        self._within = [[0] * size] * size  # The matrix's rows, which are faster to read singly.
        self._levels: dict[CitySet, _Level] = {}
        for members in self._sets:
            level = _Level(members, maximal(s for s in self._y if s < members), units)
            self._levels[members] = level
            self._fill_costs(level)

    def path(self, source: City, target: City) -> list[City]:
        pieces: list[tuple[City, City]] = [(source, target)]
        cities = []
        while pieces:
            u, v = pieces.pop()
            if u == v:
                cities.append(u)
                continue
            level = next(level for s, level in self._levels.items() if u in s and v in s)
            routes = level.routes(level.block_of[u], self._within)
            while level.block_of[v] != level.block_of[u]:
                tail, entry = routes[level.block_of[v]][2]
                pieces.append((entry, v))
                v = tail
            pieces.append((u, v))
        return cities

    def _fill_costs(self, level: _Level) -> None:
        cost, cities = self._matrix, np.array(sorted(level.block_of))
        blocks = np.array([level.block_of[v] for v in cities])
        for k in level.searched:
            sources, routes = sorted(level.blocks[k]), level.routes(k, self._within)
            targets = cities[blocks != k]
            between, exits, arcs = zip(
                *(routes[j] for j in blocks[blocks != k].tolist()), strict=True
            )
            onward = integers(between, self._bound) + cost[[entry for _, entry in arcs], targets]
            cost[np.ix_(sources, targets)] = cost[np.ix_(sources, exits)] + onward
        for v, w, units in level.led:
            cost[v, cities] = cost[w, cities] + units
            cost[v, v] = 0
        for v in cities.tolist():
            self._within[v] = cost[v].tolist()


class CheapestPaths(FixedPaths):
    """In place of Lemma 7: a cheapest path, which may enter a set twice."""

    def __init__(self, laminar: StronglyLaminar, cost: Flow) -> None:
        super().__init__(laminar)
        self._roads = {
            members: Roads({e: c for e, c in cost.items() if members.issuperset(e)}, own_ends)
            for members in self._sets
        }
        units = {arc: scaled(value, self._scale) for arc, value in cost.items()}
        for members in reversed(self._sets):  # The smallest set around a pair comes last.
            for u in members:
                row = self._matrix[u]
                for v, arcs in self._roads[members].paths(u):
                    row[v] = row[arcs[-1][0]] + units[arcs[-1]] if arcs else 0

    def path(self, source: City, target: City) -> list[City]:
        around = (roads for s, roads in self._roads.items() if source in s and target in s)
        arcs = next(around).path(source, target) if source != target else ()
        if arcs is None:
            raise SolverError("Definition 4 needs each set to be strongly connected.")
        return [source, *(head for _, head in arcs)]
