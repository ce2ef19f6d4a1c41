"""Captions of Algorithm 1 and of the tour."""

from atsp_core.graphs import walked
from atsp_core.snapshots.lp import LpOptimum
from atsp_core.snapshots.reduction import (
    Backbone,
    Call,
    FarPair,
    Lift,
    NicePath,
    Recurse,
    Shortcut,
    Tour,
    Union,
    VertebratePair,
)
from atsp_ui.figures import plural
from atsp_ui.words.markup import number, toned
from atsp_ui.words.voice import Caption, Voice, narrate, some, times


@narrate.register
def _call(data: Call, say: Voice) -> Caption:
    if not data.outside:
        return Caption(
            "Algorithm 1 on all cities",
            "Algorithm 1, step 1",
            "outside",
            f"Algorithm 1 tours a set {toned('$W$', 'focus')}. This first call has $W = V$, so "
            "there is no outside to contract. A set $L$ is worth $2y_L$, and those inside $W$ add "
            f"up to $value(W) = {number(data.value)}$, which is the LP value.",
            "We will take a closed walk, the backbone, and contract the maximal sets that it "
            "misses. It then visits every set with two or more vertices that is left. The "
            "contracted sets are toured by recursion.",
        )
    return Caption(
        f"Recurse into {say.set(data.inside)}",
        "Algorithm 1, step 1",
        "outside",
        f"Now {toned('$W$', 'focus')} = {say.members(data.inside)}, with "
        f"$value(W) = {number(data.value)}$. All cities outside will act as one vertex, and "
        f"the toll on the border of $W$ becomes $D_W/2 = {number(data.diameter / 2)}$.",
        "A trip outside then costs at least as much as the fixed path inside $W$ between its two "
        "ends, so the one can later be replaced by the other.",
    )


@narrate.register
def _far_pair(data: FarPair, say: Voice) -> Caption:
    pair = f"from $u*$ = {say.vertex(data.source)} to $v*$ = {say.vertex(data.target)}"
    if data.source == data.target:
        pair = f"for $u* = v*$ = {say.vertex(data.source)}, a path without arcs"
    return Caption(
        "Find the furthest pair",
        "Algorithm 1, step 2; Lemma 9",
        "far",
        "A nice path stays inside the smallest set that holds both its ends, and enters and leaves "
        "each set at most once. Fix one for each pair of cities, and add up $2y_L$ over the sets "
        f"$L$ strictly inside $W$ that it meets. The sum is largest {pair}: "
        f"$D_W = {number(say.seen[Call].diameter)}$.",
        "Either way we gain. If $D_W$ is small, every fixed path in $W$ is cheap. If it is large, "
        "this path meets much of the weight, and the backbone will miss little.",
    )


@narrate.register
def _nice_path(data: NicePath, say: Voice) -> Caption:
    name = toned("$P_[v*,u*]$" if data.returning else "$P_[u*,v*]$", "backbone")
    what = f"{name} is {say.walk(data.path)} and costs {say.cost(walked(data.path))}."
    if len(data.path) == 1:
        what = f"As $u* = v*$, the path {name} is just {say.walk(data.path)} and costs nothing."
    if data.returning:
        return Caption(
            "A nice path back",
            "Lemmas 7 and 9",
            "paths",
            f"{what} With the path there, it makes a closed walk.",
            "A nice path costs no more than the sets that it meets are worth, and no fixed path "
            "meets more than $D_W$. So the way back costs at most $D_W$ too.",
        )
    return Caption(
        "A nice path there",
        "Lemmas 7 and 9",
        "paths",
        f"{what} It pays $y_L$ to enter a set and $y_L$ to leave it. Adding the tolls that it "
        f"saves at its two ends gives $D_W = {number(say.seen[Call].diameter)}$.",
        "Nice paths exist because every set is strongly connected: a path that leaves a set "
        "and comes back can stay inside instead.",
    )


@narrate.register
def _backbone(data: Backbone, say: Voice) -> Caption:
    call, cost = say.seen[Call], say.cost(walked(data.walk))
    name = toned("backbone $B$", "backbone")
    missed = "It misses no set inside $W$."
    if data.missed:
        missed = (
            f"The maximal sets that it {toned('misses', 'focus')}: "
            f"{some(map(say.set, data.missed), 4)}."
        )
    if data.given:
        what = (
            f"The instance brings its own {name}: {say.walk(data.walk)}, of cost {cost}. {missed}"
        )
        why = (
            "It visits every set with two or more cities, so we have a vertebrate pair already. "
            "The bounds that rest on $D_W$ do not apply to it."
        )
    else:
        what = (
            f"The two paths form the {name}. It costs {cost}, at most "
            f"$2D_W = {number(2 * call.diameter)}$. {missed}"
        )
        why = (
            "$B$ visits sets worth at least $D_W$. So all that it misses is worth at most "
            f"$value(W) - D_W = {number(call.value - call.diameter)}$."
        )
    return Caption(
        "The backbone", "Definition 8" if data.given else "Lemma 11", "missed", what, why
    )


@narrate.register
def _pair(data: VertebratePair, say: Voice) -> Caption:
    large = [members for members in data.diameters if len(members) > 1]
    what = "No missed set has two or more cities, so none is contracted."
    if large:
        first = large[0]
        weight, diameter = data.y[frozenset([min(first)])], data.diameters[first]
        what = (
            "Each maximal missed set $L$ becomes one vertex of weight $y_L + D_L/2$: "
            f"{say.vertex(min(first))} gets ${number(weight - diameter / 2)} + "
            f"{number(diameter)}/2 = {number(weight)}$."
        )
    if say.view.outside is not None:
        what += f" The outside is the vertex {say.vertex(say.view.outside)}."
    return Caption(
        "A vertebrate pair",
        "Definition 8; Algorithm 1, step 2",
        "contract",
        f"{what} Now {toned('$B$', 'backbone')} visits every set with two or more vertices. "
        f"Such an instance and backbone are a vertebrate pair. Its own LP value is "
        f"$LP = {number(data.lp)}$.",
        "Any set that $B$ still misses is a single vertex."
        + (
            " The extra $D_L/2$ is paid on the way in and again on the way out. That covers any "
            "fixed path through $L$."
        )
        * bool(large),
    )


@narrate.register
def _lift(data: Lift, say: Voice) -> Caption:
    parts = []
    if data.inner_paths:
        path = data.inner_paths[0]
        parts.append(
            f"A walk along $H$ enters an opened set at {say.vertex(path[0])} and goes on from "
            f"{say.vertex(path[-1])}. A {toned('nice path', 'focus')} keeps it in one piece; "
            f"we add {plural(len(data.inner_paths), 'such path')}."
        )
    if any(len(path) > 1 for path in data.outer_paths):
        parts.append(f"Each trip outside $W$ gives way to a {toned('nice path inside', 'cycle')}.")
    elif data.outer_paths:
        parts.append("Each trip outside $W$ returns to the city that it left, and is just dropped.")
    what = " ".join(parts) or "$H$ has no gap inside a contracted set, so no path is added."
    return Caption(
        "Undo the contractions",
        "Algorithm 1, step 4; Lemma 12",
        "lift",
        f"{what} The lifted arcs cost {say.cost(data.arcs)}.",
        "The weights $D_L/2$ and $D_W/2$ paid in advance for such paths. So lifting adds no "
        "cost, and may give some back.",
    )


@narrate.register
def _recurse(data: Recurse, say: Voice) -> Caption:
    if not data.sets:
        return Caption(
            "Nothing to recurse into",
            "Algorithm 1, step 5",
            "recurse",
            "The backbone missed no set with two or more cities. So $B$ and the lifted arcs "
            "visit all of $W$.",
            "A single city needs no tour of its own.",
        )
    return Caption(
        "Tour the missed sets",
        "Algorithm 1, step 5",
        "recurse",
        f"The arcs so far touch {some(map(say.set, data.sets))}, but nothing guarantees that "
        "they visit every city there. So Algorithm 1 calls itself on "
        f"{toned('each such set', 'focus')}, whether they do or not.",
        "The inside of such a set $L$ has been charged already: its vertex carried $D_L$, at the "
        "rate $κ + η$. So the call on $L$ must make do with $(κ+η)·D_L$ less. That is why Lemma "
        "12's bound has $value(L) - D_L$.",
    )


@narrate.register
def _union(data: Union, say: Voice) -> Caption:
    seen = say.seen
    deeper = f" and the {toned('recursive tours', 'focus')}" if seen[Recurse].sets else ""
    why = (
        "$B$ costs at most $2D_W$. The pair charges $κ$ to the sets that $B$ visits and to the "
        "toll of $W$, and $κ+η$ to $2y_L + D_L$ for each maximal missed set. The call on $L$ gets "
        "that $(κ+η)·D_L$ less. With Lemma 11, all is within "
        "$(2κ+2)·value(W) + (κ+η)·(value(W) - D_W)$."
    )
    if seen[Backbone].given:
        why = "With a given backbone, Theorem 35 bounds all but the backbone's own cost."
    return Caption(
        f"A tour of {say.set(seen[Call].inside)}",
        "Algorithm 1, step 6; Lemmas 10 and 12",
        "union",
        f"The {toned('backbone', 'backbone')}{',' if deeper else ' and'} the "
        f"{toned('lifted arcs', 'held')}{deeper} are connected and Eulerian: a tour $F$ of $W$, "
        f"of cost {number(data.cost)}.",
        why,
    )


@narrate.register
def _tour(data: Tour, say: Voice) -> Caption:
    why = (
        "Where 22 comes from: doubling in the cover gives $κ = 2$. The budgets give $η = 6 + 6 "
        "+ 1 + 1 + ε = 14 + ε$. The recursion makes that $3κ + η + 2 = 22 + ε$."
    )
    if say.seen[Backbone].given:
        why = (
            "The backbone was given, so the promise is $c(B) + 2·LP + (14+ε)·Σ_[v∉B] 2y_v$. "
            "With Algorithm 1's own backbone it is $(22+ε)·LP$."
        )
    return Caption(
        "The tour",
        "Theorem 35" if say.seen[Backbone].given else "Theorems 13 and 46",
        "walk",
        f"An Euler walk from {say.vertex(data.walk[0])} takes {plural(len(data.walk) - 1, 'arc')}. "
        "It visits every city and costs "
        f"{number(data.cost)}{times(data.cost, say.seen[LpOptimum].value)}.",
        why,
    )


@narrate.register
def _shortcut(data: Shortcut, say: Voice) -> Caption:
    tour = say.seen[Tour]
    repeats = len(tour.walk) - 1 - len(data.order)
    skipped = "The walk repeats no city, so it is a visiting order already."
    if repeats > 0:
        skipped = f"We skip the {plural(repeats, 'repeated visit')}, going on by cheapest paths."
    return Caption(
        "A visiting order",
        "Beyond the paper",
        "shortcut",
        f"{skipped} The order {say.walk(data.order)} costs {number(data.cost)}"
        f"{times(data.cost, say.seen[LpOptimum].value)}.",
        f"The algorithm's own result is the walk, of cost {number(tour.cost)}. Skipping never "
        "costs more, so the guarantee holds for this order too.",
    )
