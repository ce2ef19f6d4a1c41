"""Captions from the instance to the strongly laminar instance."""

from atsp_core.basics import Family
from atsp_core.families import crossing_pairs, dual_value, sets_crossed
from atsp_core.snapshots.lp import (
    InducedCosts,
    LaminarDual,
    LpDual,
    LpOptimum,
    LpRound,
    Shrink,
    Start,
    StronglyLaminar,
    Support,
    Uncross,
)
from atsp_ui.figures import plural
from atsp_ui.pictures.lp import example_arc
from atsp_ui.words.markup import link, number, toned
from atsp_ui.words.voice import Caption, Voice, narrate

EXAMPLE = "walkthrough?sample=plain-costs&kind="


def _census(y: Family) -> str:
    single = sum(len(members) == 1 for members in y)
    larger = plural(len(y) - single, "larger set")
    return f"{plural(single, 'single city', 'single cities')} and {larger}"


@narrate.register
def _instance(data: Start, say: Voice) -> Caption:
    instance = say.view.instance
    promise = (
        f"With $ε = {number(data.epsilon)}$, the algorithm promises at most "
        f"{number(say.seen.constants.ratio)} times the value of a linear program."
    )
    if instance.backbone:
        promise = (
            "This instance brings its own backbone, so the promise is that of Theorem 35, with "
            f"$ε = {number(data.epsilon)}$."
        )
    return Caption(
        "The instance",
        "Theorem 35" if instance.backbone else "Theorem 46",
        "input",
        f"Here we have {plural(len(instance.cities), 'city', 'cities')} and "
        f"{plural(len(instance.costs), 'arc')}, each with a direction and a cost. We want a cheap "
        f"closed walk through all cities; it may repeat cities and arcs. {promise}",
        "The plan is to reduce the problem, step by step, to one that rounding can solve. The row "
        "of stages above is that chain.",
    )


@narrate.register
def _round(data: LpRound, say: Voice) -> Caption:
    cut, value = next(iter(data.cuts.items()))
    others = len(data.cuts) - 1
    return Caption(
        f"Cutting planes, round {len(say.view.so_far(LpRound))}",
        "(ATSP LP)",
        "cuts",
        f"The cheapest circulation $x$ under the constraints so far costs {number(data.value)}. "
        f"But the set $U$ = {say.members(cut)} has $x(δ(U)) = {number(value)}$, less than 2. "
        f"We add this {toned('violated cut', 'focus')}"
        + f" and {others} more," * bool(others)
        + " and solve again.",
        "A tour enters and leaves every set that holds some cities but not all, so each such cut "
        "must carry at least 2. They are too many to list, so a minimum-cut search finds violated "
        "ones.",
    )


@narrate.register
def _optimum(data: LpOptimum, say: Voice) -> Caption:
    fractional = sum(value.denominator > 1 for value in data.x.values())
    origin = (
        "The instance comes with this optimal $x$" if data.given else "This $x$ violates no cut"
    )
    shape = f"Of its {len(data.x)} arcs, {fractional} are fractional, so it is no tour yet."
    if not fractional:
        shape = "It is integral, so it is a best tour already; the algorithm goes on regardless."
    return Caption(
        "The LP optimum",
        "(ATSP LP), Lemma 1",
        "primal",
        f"{origin}: it is a circulation with $x(δ(U)) >= 2$ for every set $U$ of some but not "
        f"all cities. It costs $LP = {number(data.value)}$. {shape}",
        "Every tour satisfies these constraints, so none is cheaper than $LP$. All later costs "
        "are measured against this bound.",
    )


@narrate.register
def _dual(data: LpDual, say: Voice) -> Caption:
    crossing = sum(1 for _ in crossing_pairs(data.y))
    return Caption(
        "The dual: a toll on each set",
        "(ATSP DUAL), Lemma 1",
        "dual",
        f"The dual puts a weight $y$ on {_census(data.y)}, and a potential $a$ on each city. "
        f"Twice the weights add up to {number(dual_value(data.y))}, the cost of $x$."
        + f" Some sets overlap without nesting: {plural(crossing, 'crossing pair')}."
        * bool(crossing),
        "Read $y_U$ as a toll on the border of $U$. The dual asks that each arc $(v, w)$ cost "
        "at least its tolls plus $a_w - a_v$. Any LP solution pays each toll twice or more, and "
        "the potentials cancel. So none is cheaper than $x$.",
    )


@narrate.register
def _uncross(data: Uncross, say: Voice) -> Caption:
    first, second = data.first, data.second
    return Caption(
        "Uncross two sets",
        "Lemma 1",
        "uncross",
        f"{toned('$A$', 'held')} = {say.members(first)} and {toned('$A′$', 'cycle')} = "
        f"{say.members(second)} cross. We take {number(data.amount)} from both weights, which "
        f"brings at least one to 0, and give it to the {toned('differences', 'focus')} "
        f"{say.members(first - second)} and {say.members(second - first)}.",
        "No arc crosses the new borders more often than the old, so the dual stays feasible "
        "and keeps its value. Weight moves only to smaller sets, in whole multiples of one "
        "fraction, so this ends.",
    )


@narrate.register
def _laminar(data: LaminarDual, say: Voice) -> Caption:
    count = len(say.view.so_far(Uncross))
    history = f"After {plural(count, 'uncrossing')}," if count else "Nothing needed uncrossing:"
    return Caption(
        "The family is laminar",
        "Lemma 1",
        "uncross",
        f"{history} any two sets with $y > 0$ are disjoint or nested. Such a family is called "
        f"laminar. It has {_census(data.y)}."
        + f" {link('See an uncrossing', EXAMPLE + 'uncross')}"
        * (not count),
        "Nested sets form a tree, on which we can recurse. This dual is also the certificate "
        "of the lower bound, as it is feasible on every arc of the input.",
    )


@narrate.register
def _support(data: Support, say: Voice) -> Caption:
    dropped = len(say.view.instance.costs) - len(data.arcs)
    what = f"We keep the {len(data.arcs)} arcs with $x_e > 0$ and forget the other {dropped}."
    return Caption(
        "Keep only the arcs that $x$ uses",
        "Theorem 5",
        "support",
        what if dropped else "$x$ uses every arc of this instance, so there is nothing to drop.",
        "By complementary slackness, the dual constraint of each remaining arc is tight. So "
        "its cost is the tolls of the sets that it crosses, plus $a_w - a_v$.",
    )


@narrate.register
def _shrink(data: Shrink, say: Voice) -> Caption:
    return Caption(
        "Shrink a set that is not strongly connected",
        "Lemma 3",
        "shrink",
        f"Inside {toned('$U$', 'held')} = {say.members(data.before)}, no arc leads from the rest "
        f"into {say.members(data.after)}, its {toned('first strong component', 'focus')}. So the "
        f"weight {number(data.amount)} moves there, and $a$ falls by as much on the rest of $U$.",
        "The dual keeps its value, and stays feasible on the arcs of $x$. It stays laminar because "
        "$U$ is minimal: every set inside it is strongly connected. Later we must get from any "
        "city of a set to any other without leaving it.",
    )


@narrate.register
def _strongly_laminar(data: StronglyLaminar, say: Voice) -> Caption:
    count = len(say.view.so_far(Shrink))
    history = f"After {plural(count, 'shrinking')}," if count else "No set had to shrink:"
    return Caption(
        "A strongly laminar instance",
        "Definition 4",
        "shrink",
        f"{history} every set $L$ of the family is strongly connected, and $x$ enters it with "
        f"exactly one unit. The family has {_census(data.y)}"
        + ", the latter named S₁, S₂, … by falling size" * (len(say.view.story.set_names) > 1)
        + "."
        + f" {link('See a set shrink', EXAMPLE + 'shrink')}" * (not count),
        "The weights $y$ of these sets add up to $LP/2$, and will stand in for the costs. This "
        "is the first reduction, and it loses nothing.",
    )


@narrate.register
def _induced(data: InducedCosts, say: Voice) -> Caption:
    y, arc = say.seen[StronglyLaminar].y, example_arc(say.view)
    what = "From now on, an arc costs the weight of the sets that it enters or leaves."
    if arc:
        crossed = sets_crossed(y, [arc])[arc]
        terms = [number(weight) for members, weight in y.items() if members in crossed]
        summed = " + ".join(terms) + " = " if 1 < len(terms) <= 6 else ""
        what += (
            f" For {toned('example', 'focus')}, {say.arc(arc)} crosses {plural(len(terms), 'set')} "
            f"and costs ${summed}{number(data.cost[arc])}$. In the input it cost "
            f"{number(say.view.instance.costs[arc])}."
        )
    return Caption(
        "Costs become tolls",
        "Theorem 5",
        "induce",
        what,
        "Old and new costs differ only by the potentials $a$, which cancel along any closed "
        "walk. So every tour on these arcs costs what it did before.",
    )
