"""The two minimisations of Lemma 22, each a circulation in the network of Lemma 21."""

from collections.abc import Mapping, Sequence

from atsp_core.maths.circulation import Pipe, cheapest_circulation
from atsp_core.maths.exact import total
from atsp_core.maths.types import Arc, CitySet, Flow
from atsp_core.snapshots.cover import Ranks, WitnessDraft, WitnessFlow, boundaries_crossed
from atsp_core.snapshots.reduction import VertebratePair

HUB = -1  # The extra vertex of Lemma 21: flow may start anywhere, and end on the backbone.


def least_across(pair: VertebratePair, ranks: Ranks, parts: Sequence[CitySet]) -> WitnessDraft:
    """Minimise Σ f(δ(W_i)) over all witness flows."""
    return WitnessDraft(_cheapest_witness(pair, ranks, pair.x, boundaries_crossed(pair, parts)))


def least_below(pair: VertebratePair, ranks: Ranks, draft: WitnessDraft) -> WitnessFlow:
    """Minimise Σ f(e) over the witness flows below the first one, which leaves no cycle."""
    return WitnessFlow(_cheapest_witness(pair, ranks, draft.f, dict.fromkeys(pair.x, 1)))


def by_total(pair: VertebratePair, ranks: Ranks, *, largest: bool) -> WitnessDraft:
    """Maximise or minimise Σ f(e) over all witness flows."""
    price = dict.fromkeys(pair.x, -1 if largest else 1)
    return WitnessDraft(_cheapest_witness(pair, ranks, pair.x, price))


def _cheapest_witness(
    pair: VertebratePair, ranks: Ranks, most: Flow, price: Mapping[Arc, int]
) -> Flow:
    if not ranks.forward and min(price.values()) >= 0:  # Nothing forces or rewards any flow.
        return {}
    least = {arc: pair.x[arc] for arc in ranks.forward}
    arcs = sorted(arc for arc in (*ranks.forward, *ranks.neutral) if arc in most)
    plenty = total(pair.x.values())
    pipes = [Pipe(*pair.ends(arc), least.get(arc, 0), most[arc], price[arc]) for arc in arcs]
    pipes += [Pipe(HUB, v, 0, plenty) for v in sorted(pair.vertices)]
    pipes += [Pipe(v, HUB, 0, plenty) for v in sorted(pair.on_backbone)]
    flow = cheapest_circulation(pipes, "Lemma 21")
    return {arc: value for arc, value in zip(arcs, flow, strict=False) if value}
