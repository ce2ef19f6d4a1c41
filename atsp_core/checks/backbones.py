"""Checks of calls that may be handed their backbone: Claims B1 and R1, which are derived here."""

from collections.abc import Sequence
from fractions import Fraction

from atsp_core.checks.context import Context
from atsp_core.checks.reduction import has_own_backbone
from atsp_core.checks.registry import Case, Cases, check, none_of
from atsp_core.constants import PATH, REMARK_14
from atsp_core.maths.exact import dot, total
from atsp_core.maths.families import weight_around, worth_met
from atsp_core.maths.graphs import walked
from atsp_core.maths.types import City, CitySet
from atsp_core.snapshots.beyond import LongestPass
from atsp_core.snapshots.lp import InducedCosts, StronglyLaminar
from atsp_core.snapshots.reduction import Backbone, Call, Lift, Tour, Union, VertebratePair
from atsp_core.snapshots.svensson import PairSolution


def met_by_backbone(seen: Context) -> Fraction:
    return worth_met(seen[StronglyLaminar].y, seen[Call].inside, seen[Backbone].walk)


def bound_for_the_rest(seen: Context) -> Fraction:
    """Claim B1: what a call may cost besides its backbone."""
    call, met, constants = seen[Call], met_by_backbone(seen), seen.constants
    border = call.diameter if call.outside else 0
    return constants.kappa * (border + met) + constants.guarantee * (call.value - met)


def longest_span(lifted: Lift, members: CitySet, seen: Context) -> Fraction:
    """The largest D_L(u, v) of a pass through L, from its cost. It is -1 if there is no pass."""
    y, cost = seen[StronglyLaminar].y, seen[InducedCosts].cost

    def span(path: Sequence[City]) -> Fraction:
        ends = total(weight_around(y, v, members) for v in (path[0], path[-1]))
        return dot(cost, walked(path)) + ends

    return max((span(path) for path in lifted.passes if path[0] in members), default=Fraction(-1))


def saving_promised(lifted: Lift, seen: Context) -> Fraction:
    diameters = seen[VertebratePair].diameters.items()
    return total(d - longest_span(lifted, s, seen) for s, d in diameters if len(s) > 1)


@check(
    {Union: "Claim B1"},
    "Besides its backbone, a call pays the low rate for what that meets, and the guarantee for "
    "the rest. Where W is V, the term D_W is left out.",
    "c(F∖B) <= κ·(D_W + met(B)) + ρ·(value(W) - met(B))",
    only=[PATH, REMARK_14],
)
def any_backbone_will_do(data: Union, seen: Context) -> Cases:
    cost, backbone = seen[InducedCosts].cost, seen[Backbone]
    own = 0 if backbone.laid else dot(cost, walked(backbone.walk))
    yield Case(dot(cost, data.arcs) - own, bound_for_the_rest(seen))


@check(
    {Lift: "Claim R1"},
    "Lifting gives back what the longest pass through each missed set falls short of D_L.",
    "c(H) - c(lifted) >= Σ_L (D_L - met(P))",
    only=[REMARK_14],
)
def lifting_gives_back(data: Lift, seen: Context) -> Cases:
    before = dot(seen[VertebratePair].cost, seen[PairSolution].arcs)
    yield Case(before - dot(seen[InducedCosts].cost, data.arcs), saving_promised(data, seen))


@check(
    {LongestPass: "Claim R1"},
    "P is a pass that lifting laid through W, none meets more, and it is taken exactly if it "
    "meets (1-δ)·D_W or more.",
    "faults = 0",
)
def pass_is_the_longest(data: LongestPass, seen: Context) -> Cases:
    call, constants = seen[Call], seen.constants
    limit = (1 - constants.delta) * call.diameter
    longest = longest_span(seen[Lift], call.inside, seen)
    right = data.path in seen[Lift].passes, data.met == longest, data.taken == (longest >= limit)
    yield none_of(data.path for holds in right if not holds)


@check(
    {Backbone: "Claim R1"},
    "A path that serves as backbone meets nearly as much as the furthest pair's.",
    "met(B) >= (1-δ)·D_W",
)
def laid_path_meets_enough(data: Backbone, seen: Context) -> Cases:
    if data.laid:
        yield Case(met_by_backbone(seen), (1 - seen.constants.delta) * seen[Call].diameter)


@check(
    {Union: "Claim R1"},
    "What the call above paid for D_W, less what lifting gave back, and this call's arcs are "
    "together within the guarantee for the inside of W.",
    "(κ+η)·D_W - (D_W - met(P)) + c(F) <= ρ·value(W)",
    only=[REMARK_14],
)
def either_case_gains(data: Union, seen: Context) -> Cases:
    call, constants = seen[Call], seen.constants
    if call.outside:
        paid = (constants.kappa + constants.eta - 1) * call.diameter + seen[LongestPass].met
        yield Case(paid + dot(seen[InducedCosts].cost, data.arcs), constants.guarantee * call.value)


@check(
    {Tour: "Claim R1"},
    "The tour is within the improved guarantee.",
    "c(F) <= (22+ε-δ)·LP",
    only=[REMARK_14],
)
def tour_is_within_remark_14(data: Tour, seen: Context) -> Cases:
    if not has_own_backbone(seen):
        yield Case(data.cost, seen.constants.guarantee * seen.lp)
