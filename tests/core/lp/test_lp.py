from fractions import Fraction
from itertools import combinations
from random import Random

import networkx as nx
import pytest

import atsp_core
from atsp_core.generators import from_costs, random_costs
from atsp_core.lp import relaxation
from atsp_core.lp.linear_system import solve_exactly
from atsp_core.lp.uncrossing import uncross
from atsp_core.maths.families import crossing_pairs, dual_value, induced_costs
from atsp_core.maths.mincut import candidate_cuts
from tests.support import assert_certified

COSTS = {
    "integers": lambda r: r.randint(0, 100),
    "decimals": lambda r: Fraction(repr(r.random())),
    "fractions": lambda r: Fraction(r.randint(1, 50), r.randint(1, 300)),
    "near ties": lambda r: r.randint(1, 3) + Fraction(r.randint(0, 99), 10**13),
    "ties within ties": lambda r: 1 + Fraction(r.randint(0, 3) * 10**25 + r.randint(0, 99), 10**45),
    "1e-11": lambda r: Fraction(r.randint(1, 999), 10**13),
    "1e14": lambda r: 10**14 + r.randint(0, 50),
    "1e-11 with 1e14": lambda r: r.choice([Fraction(r.randint(1, 9), 10**11), 10**14, 3]),
    "600 orders of magnitude": lambda r: Fraction(10) ** r.randint(-300, 300),
    "sentinels": lambda r: 10**9 if r.random() < 0.8 else r.randint(1, 50),
    "many zeros": lambda r: r.choice([0, 1, 1, 2, 3]),
    "all zeros": lambda r: 0,
}


@pytest.mark.parametrize("kind", COSTS)
def test_awkward_costs_get_an_exact_certificate(kind):
    for seed, size in enumerate([1, 2, 3, 5, 8, 8, 13, 21, 30]):
        rng = Random(seed)
        drawn = {(v, w): COSTS[kind](rng) for v in range(size) for w in range(size)}
        if seed % 2:  # Symmetric costs need many more cuts.
            drawn = {(v, w): drawn[min(v, w), max(v, w)] for v, w in drawn}
        assert_certified(atsp_core.solve(from_costs(size, lambda *arc, c=drawn: c[arc])))


def test_the_exact_basis_gives_the_value_that_the_guessed_fractions_give(monkeypatch):
    instance = random_costs(25, 3)
    guessed = atsp_core.solve(instance).summary()
    monkeypatch.setattr(relaxation.Relaxation, "_guessed_solution", lambda self: None)
    assert atsp_core.solve(instance).summary() == guessed


def test_an_infeasibility_that_highs_tolerates_is_repaired(monkeypatch):
    repairs = []
    set_bounds = relaxation.Relaxation._set_bounds

    def spy(self, *bounds):
        repairs.append(bounds)
        set_bounds(self, *bounds)

    monkeypatch.setattr(relaxation.Relaxation, "_set_bounds", spy)
    monkeypatch.setitem(relaxation._OPTIONS, "primal_feasibility_tolerance", 0.6)
    for seed in range(25):
        assert_certified(atsp_core.solve(random_costs(25, seed)))
    assert repairs


def test_cutting_planes_raise_the_bound():
    rng = Random(1)
    points = [complex(rng.randint(0, 99), rng.randint(0, 99)) for _ in range(30)]
    run = atsp_core.solve(from_costs(30, lambda v, w: round(abs(points[v] - points[w]))))
    values = [step.data.value for step in run.steps if step.kind in ("lp_round", "lp_optimum")]
    assert values == sorted(values)
    assert values[0] < values[-1]


@pytest.mark.parametrize("seed", range(40))
def test_the_lightest_candidate_is_a_minimum_cut(seed):
    rng = Random(seed)
    size = rng.randint(2, 14)
    arcs = [*((v - 1, v) for v in range(1, size)), *(rng.sample(range(size), 2) for _ in range(25))]
    flow = {tuple(sorted(arc)): Fraction(rng.randint(1, 6), rng.randint(1, 3)) for arc in arcs}
    graph = nx.Graph()
    graph.add_weighted_edges_from((*arc, value) for arc, value in flow.items())
    cuts = candidate_cuts(range(size), flow.items())
    assert min(cuts.values()) == nx.stoer_wagner(graph)[0]
    assert all(nx.cut_size(graph, cut, weight="weight") == value for cut, value in cuts.items())


@pytest.mark.parametrize("seed", range(20))
def test_uncrossing_keeps_the_value_and_charges_no_arc_more(seed):
    rng = Random(seed)
    weights = [Fraction(1, 10**9), 1, 2, 10**14]
    y = {frozenset(rng.sample(range(9), rng.randint(2, 7))): rng.choice(weights) for _ in range(8)}
    *steps, result = uncross(y, {})
    arcs = list(combinations(range(9), 2))
    before, after = induced_costs(y, arcs), induced_costs(result.y, arcs)
    assert 0 < len(steps) < 200
    assert not list(crossing_pairs(result.y))
    assert dual_value(result.y) == dual_value(y)
    assert all(after[arc] <= before[arc] for arc in arcs)


def test_a_system_with_a_triangular_and_a_dense_part():
    rows = [{0: 2}, {0: 1, 1: 1, 2: 1}, {2: 1, 3: 1}, {1: 1, 3: 1}]
    solution = solve_exactly(rows, [Fraction(2, 3), Fraction(4, 3), Fraction(1), Fraction(1)])
    assert solution == [Fraction(1, 3), Fraction(1, 2), Fraction(1, 2), Fraction(1, 2)]
