"""The families' formulas, against the integer program."""

from fractions import Fraction

import pytest

import atsp_core
from atsp_core.formats.writers import as_csv, losses
from atsp_core.gaps import hubs, hubs_gap, ladder, ladder_gap
from tests.core.beyond.seeded import compared
from tests.support import SHARED, needs_shared, sample_run

HUBS = [(2, 2, 1), (3, 2, 1), (4, 3, 1), (3, 4, 1), (2, 5, 1), (2, 2, 2)]


@pytest.mark.parametrize(
    ("instance", "gap"),
    [
        *((hubs(*s), hubs_gap(*s)) for s in HUBS),
        *((ladder(r), ladder_gap(r)) for r in (2, 3, 4)),
        pytest.param(hubs(2, 3, 2), hubs_gap(2, 3, 2), marks=pytest.mark.slow),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_the_formulas_give_the_lp_value_and_the_optimum(instance, gap):
    run = atsp_core.solve(instance)
    best = compared(run).optimum
    assert (len(instance.cities), Fraction(run.summary()["lp"]), best.upper) == gap
    assert best.proved


@needs_shared
@pytest.mark.parametrize(
    ("name", "shape", "lp", "optimum"),
    [
        ("hubs-8", (2, 2, 1), 8, 10),
        ("hubs-12", (3, 2, 1), 12, 16),
        ("hubs-18", (3, 4, 1), 24, 36),
        ("hubs-78", (3, 4, 2), 120, 188),
        ("ladder-15", (3,), 21, 26),
    ],
)
def test_the_known_members(name, shape, lp, optimum):
    make, gap = (hubs, hubs_gap) if len(shape) == 3 else (ladder, ladder_gap)
    known, made = atsp_core.load(SHARED / f"instances/beyond/{name}.json"), make(*shape)
    assert (made.cities, made.costs, made.lp) == (known.cities, known.costs, known.lp)
    assert gap(*shape)[1:] == (lp, optimum)


def test_the_samples_are_members_and_their_names_survive_a_spreadsheet():
    for name, member in (("three-hubs", hubs(3, 2, 1)), ("ladder", ladder(3))):
        assert sample_run(name).instance.costs == member.costs
        assert not {"the cities' names", "the costs"} & {*losses(member, as_csv(member))}


@pytest.mark.parametrize("depth", [1, 2, 3, 10])
def test_long_rows_come_near_the_limit_from_below(depth):
    gap = hubs_gap(3, 10**6, depth)
    assert 0 <= Fraction(2 * depth + 1, depth + 1) - gap.optimum / gap.lp < Fraction(1, 1000)


@pytest.mark.parametrize(
    ("make", "shape", "cause"),
    [(hubs, (1, 2, 1), "ring of 2"), (hubs, (9, 9, 3), "limit is 500"), (ladder, (1,), "2 rows")],
)
def test_a_shape_out_of_range_is_refused(make, shape, cause):
    with pytest.raises(atsp_core.InputError, match=cause):
        make(*shape)
