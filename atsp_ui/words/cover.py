"""Captions of Subtour Cover."""

from atsp_core.basics import LOWER
from atsp_core.exact import total
from atsp_core.snapshots.cover import (
    Cover,
    CoverInstance,
    FirstComponents,
    MapBack,
    NoCover,
    Ranks,
    Reroute,
    Rounding,
    SplitCirculation,
    SplitGraph,
    WitnessDraft,
    WitnessFlow,
)
from atsp_core.subtour_cover.split_graph import split_cost
from atsp_core.subtour_cover.witness_flow import boundaries_crossed
from atsp_ui.figures import plural
from atsp_ui.words.markup import number, toned
from atsp_ui.words.voice import Caption, Voice, narrate, some

_LOWER, _UPPER = toned("lower level", "lower"), toned("upper level", "upper")


@narrate.register
def _no_cover(data: NoCover, say: Voice) -> Caption:
    return Caption(
        "Nothing to cover",
        "Algorithm 2",
        "while",
        f"The {toned('backbone', 'backbone')} visits every vertex already, so the loop does not "
        "run, and Subtour Cover is never called.",
        "That happens, for example, where $x$ is a single cycle and $u* ≠ v*$: the way there and "
        "back is then all of it.",
    )


@narrate.register
def _instance(data: CoverInstance, say: Voice) -> Caption:
    return Caption(
        "What must be covered",
        "Definition 15",
        "parts",
        f"Off the backbone, the vertices fall into {plural(len(data.parts), 'component')} of "
        f"$H$, now numbered by size and called {toned('$W_i$', 'held')}: "
        f"{some(map(say.members, data.parts))}. A cover is an Eulerian multiset $F$ of arcs that "
        "enters each of them.",
        "One more rule: a component of $F$ that crosses a larger set, one with two or more "
        "vertices, must touch the backbone. The others then pay only the tolls of their own "
        "vertices.",
    )


@narrate.register
def _ranks(data: Ranks, say: Voice) -> Caption:
    what = (
        "$V$ has number 1, and the sets of two or more vertices follow by falling size. A vertex's "
        "rank $r$ is the highest of these numbers around it. That gives "
        f"{toned(plural(len(data.forward), 'forward arc'), 'lower')} "
        f"(rank rises), {toned(f'{len(data.backward)} backward', 'upper')} (rank falls) and "
        f"{len(data.neutral) or 'no'} neutral."
    )
    if len(data.sets) == 1:
        what = (
            "The family has only single vertices, so all have rank $r = 1$ and all arcs "
            "are neutral."
        )
    return Caption(
        "Forward, backward and neutral arcs",
        "Lemma 17",
        "ranks",
        what,
        "A cycle that crosses a larger set changes rank and comes back. So it has both a "
        "forward and a backward arc, and that is how we will recognise it.",
    )


@narrate.register
def _split_graph(data: SplitGraph, say: Voice) -> Caption:
    backbone = say.members(say.view.pair.on_backbone)
    return Caption(
        "The split graph",
        "Lemma 18",
        "split",
        f"To round $x$, each vertex gets two copies. Forward arcs run on the {_LOWER}, backward "
        f"arcs on the {_UPPER}, and neutral arcs on both. One may go down anywhere for free, "
        f"but {toned('up', 'backbone')} only on the backbone: at {backbone}.",
        "A cycle that crosses a larger set has a forward and a backward arc, so it needs both "
        "levels. It must go up, and so it touches the backbone, as a cover's rule demands.",
    )


@narrate.register
def _draft(data: WitnessDraft, say: Voice) -> Caption:
    crossed = boundaries_crossed(say.view.pair, say.seen[CoverInstance].parts)
    across = total(crossed[arc] * value for arc, value in data.f.items())
    found = (
        f"{toned('$f̃$', 'lower')} sends the least across the borders of the $W_i$: "
        f"{number(across)}."
    )
    if not data.f:
        found = "the least is $f̃ = 0$, as there is no forward arc."
    return Caption(
        "A witness flow, first pass",
        "Definition 19; Lemmas 21 and 22",
        "draft",
        "A witness flow is the part of $x$ for the lower level: all of it on forward arcs, none "
        "on backward arcs, any part on neutral ones. It may start anywhere, but end only on the "
        f"backbone. Of these, {found}",
        "One exists because each larger set holds a backbone vertex, and $x$ enters it with just "
        "one unit. We minimise twice, so that the lower level will have no cycle. This pass rules "
        "out those that rerouting could close later.",
    )


@narrate.register
def _witness(data: WitnessFlow, say: Voice) -> Caption:
    neutral = [arc for arc in say.seen[Ranks].neutral if arc in data.f]
    what = (
        f"The witness flow {toned('$f$', 'lower')} is the part of $x$ that will run on the lower "
        "level. Of those that exceed $f̃$ on no arc, we take one with the least total."
    )
    if neutral:
        what += (
            f" It continues along the neutral {some(map(say.arc, neutral))} to reach the backbone."
        )
    elif data.f:
        what += " Its forward arcs lead to the backbone with no neutral arc."
    else:
        what += " It is 0 everywhere."
    return Caption(
        "The witness flow",
        "Lemma 22",
        "witness",
        what,
        "Now $f$ has no cycle, and ends only on the backbone. Rerouting and rounding will keep "
        "both. So a rounded component that avoids the backbone has no arc on the lower level: "
        "that flow could neither end nor go round.",
    )


@narrate.register
def _split_flow(data: SplitCirculation, say: Voice) -> Caption:
    climbs = [k.tail.vertex for k in data.z if k.arc is None and k.tail.level == LOWER]
    between = "As $f = 0$, nothing changes level."
    if climbs:
        between = (
            f"Flow goes down where $f$ starts, and {toned('up', 'backbone')} where it ends: at "
            f"{some(map(say.vertex, climbs))}."
        )
    return Caption(
        "$x$ on two levels",
        "Section 5.3",
        "z",
        f"Put $f$ on the {_LOWER} and $x - f$ on the {_UPPER}. {between} This is a circulation $z$ "
        f"with the same cost as $x$, {number(say.view.pair.lp)}.",
        "That is what $f$ is witness to: $x$ fits into the split graph. We can now round it there.",
    )


@narrate.register
def _first_components(data: FirstComponents, say: Voice) -> Caption:
    parts = say.seen[CoverInstance].parts
    proper = [i for i, first in enumerate(data.firsts) if first != parts[i]]
    found = "Here each is all of $W_i$."
    if proper:
        i = proper[0]
        found = (
            f"Here $Ŵ_[{i + 1}]$ = {say.members(data.firsts[i])} is only part of "
            f"{say.members(parts[i])}."
        )
    elif all(len(part) == 1 for part in parts):
        found = "Here each $W_i$ is one vertex, so $Ŵ_i = W_i$."
    return Caption(
        "The part $Ŵ_i$ of each set",
        "Section 5.4; Lemma 26",
        "first",
        "The residual graph has each arc with $f < x$, and the reverse of each with $f > 0$. "
        f"{toned('$Ŵ_i$', 'focus')} is a strong component of it in $W_i$ that no residual arc "
        f"enters from the rest of $W_i$. {found}",
        "Next, some arcs into and out of $Ŵ_i$ are joined at one new vertex. That closes no cycle "
        "on the lower level. If it did, we could run it backwards, with residual paths inside "
        "$Ŵ_i$, and lower $f$ across the $W_i$. But that is least already.",
    )


@narrate.register
def _reroute(data: Reroute, say: Voice) -> Caption:
    move, last = data.moves[0], data.moves[-1]
    if len(data.moves) > 1:
        title = f"Reroute through $a_[{move.number}]$ to $a_[{last.number}]$"
        below = sum(move.level == LOWER for move in data.moves)
        what = (
            f"The other {len(data.moves)} sets get the same treatment, one after another. Half a "
            f"unit enters {below or 'none'} of their new vertices on the {_LOWER}, and "
            f"{len(data.moves) - below or 'none'} on the {_UPPER}. The result is $z̄$."
        )
    else:
        title = f"Reroute through $a_[{move.number}]$"
        first = say.seen[FirstComponents].firsts[move.number - 1]
        what = (
            f"Take one unit of the flow through $Ŵ_[{move.number}]$ = {say.members(first)}. At "
            f"least half of it enters on the {_LOWER if move.level == LOWER else _UPPER}. We send "
            f"half a unit through a new vertex {toned(f'$a_[{move.number}]$', 'focus')} instead, "
            "and call the result $z̄$. Both levels are now seen from above."
        )
    return Caption(
        title,
        "Lemma 24",
        "reroute",
        what,
        "Rounding can keep the flow through a vertex, but not the flow into a set. So $a_i$ "
        "stands in for $W_i$. Only half a unit is sure to be on one level, so we will double.",
    )


@narrate.register
def _rounding(data: Rounding, say: Voice) -> Caption:
    pair, before = say.view.pair, say.seen[Reroute].z
    return Caption(
        "Double and round",
        "Section 5.4, (A) to (D); Lemmas 25 to 30",
        "round",
        "$2z̄$ sends one unit through each $a_i$ and costs "
        f"{number(2 * split_cost(pair, before))}. We want an integral $z̄*$ that also passes "
        "each $a_i$ once, uses each arc at most $⌈2z̄⌉$ times, and is capped likewise at each "
        f"upper vertex. The cheapest costs {number(split_cost(pair, data.z))}.",
        "$2z̄$ meets these integer bounds, so some integral circulation does at no more cost. Only "
        "the doubling is lost: $κ = 2$. Where $y_v > 0$, just one unit of $x$ enters $v$, so $z̄*$ "
        "enters its upper copy at most twice.",
    )


@narrate.register
def _map_back(data: MapBack, say: Voice) -> Caption:
    repairs = [(i, path) for i, path in enumerate(data.paths, 1) if path]
    gaps = "Here the two always meet; otherwise a path $P_i$ would join them."
    if repairs:
        i, path = repairs[0]
        ends = say.view.ends(path[0])[0], say.view.ends(path[-1])[1]
        gaps = (
            f"In $W_[{i}]$ they enter at {say.vertex(ends[0])} and leave at {say.vertex(ends[1])}, "
            f"so a path {toned(f'$P_[{i}]$', 'cycle')} inside joins them."
        )
    return Caption(
        "Back to the graph",
        "Section 5.5; Lemma 31",
        "back",
        "Forget the levels, and reattach the two arcs at each $a_i$ to the vertices that they "
        f"came from. {gaps} This is the cover {toned('$F$', 'focus')}.",
        "The paths visit each vertex off the backbone at most once, for at most $Σ_[v∉B] 2y_v$ "
        "in all. With up to two visits from rounding, a component off the backbone pays $2y_v$ at "
        "most 3 times for each of its vertices.",
    )


@narrate.register
def _cover(data: Cover, say: Voice) -> Caption:
    away = [d for d in data.components if d.vertices.isdisjoint(say.view.pair.on_backbone)]
    where = f"All of it touches the {toned('backbone', 'backbone')}."
    if away:
        where = f"Off the backbone: {some(say.members(d.vertices) for d in away)}."
    return Caption(
        "The cover and its components",
        "Theorem 16",
        "cover",
        "Rounding gave a cover $F$, which enters every piece that was not yet joined. It costs "
        f"{number(total(d.cost for d in data.components))} and has "
        f"{plural(len(data.components), 'component')}. {where}",
        "A component $D$ off the backbone costs at most $α·Σ_[v∈D] 2y_v$, and all of $F$ at "
        "most $κ·LP + β·Σ_[v∉B] 2y_v$, with $(α, κ, β) = (3, 2, 1)$.",
    )
