"""Captions of the repeated cycle covers."""

from atsp_core.snapshots.cycle_covers import (
    CycleCover,
    CycleOrder,
    Distances,
    JoinedCycles,
    Representatives,
)
from atsp_ui.figures import plural
from atsp_ui.words.markup import number
from atsp_ui.words.voice import Caption, Voice, narrate, some, times

_SOURCE = "Frieze, Galbiati and Maffioli"


@narrate.register
def _distances(data: Distances, say: Voice) -> Caption:
    what = "Here every arc is a cheapest path already."
    if data.detours:
        pairs = plural(data.detours, "ordered pair")
        what = f"For {pairs}, that path leads through other cities; such legs are drawn dashed."
    return Caption(
        "An older idea: repeated cycle covers",
        _SOURCE,
        "closure",
        f"Going from one city to another costs as much as a cheapest path. {what} "
        f"The LP value is {number(data.lp)}.",
        "This is not Traub and Vygen's algorithm, but the idea that Svensson's refines: cover the "
        "cities with cheap subtours, and repeat until all are joined.",
    )


@narrate.register
def _cover(data: CycleCover, say: Voice) -> Caption:
    count = plural(sum(map(len, data.cycles)), "city", "cities")
    cycles = some(say.walk([*cycle, cycle[0]]) for cycle in data.cycles)
    return Caption(
        f"Round {len(say.view.so_far(CycleCover))}: a cheapest cycle cover",
        _SOURCE,
        "cycles",
        f"The {count} in the game are covered by {plural(len(data.cycles), 'cycle')}: {cycles}. "
        f"The cover costs {number(data.cost)}{times(data.cost, say.seen[Distances].lp)}.",
        "A cheapest cover is an assignment problem, so it is easy to find. An LP solution can be "
        "shortcut to a fractional cover of these cities, so no round costs more than $LP$.",
    )


@narrate.register
def _representatives(data: Representatives, say: Voice) -> Caption:
    before = sum(map(len, say.seen[CycleCover].cycles))
    return Caption(
        "One city stands for each cycle",
        _SOURCE,
        "keep",
        f"Of {before} cities, {len(data.kept)} stay in the game: {say.members(data.kept)}. "
        "A tour through these will join everything.",
        "Each cycle has two cities or more, so at most half remain. "
        "That allows at most $log_2 n$ rounds.",
    )


@narrate.register
def _joined(data: JoinedCycles, say: Voice) -> Caption:
    rounds = plural(len(say.view.so_far(CycleCover)), "round")
    return Caption(
        "The cycles together are a tour",
        _SOURCE,
        "join",
        f"After {rounds} all cities are joined. An Euler walk of the cycles costs "
        f"{number(data.cost)}{times(data.cost, say.seen[Distances].lp)}.",
        "Each round may cost all of $LP$, so the promise is only $LP·log_2 n$. Svensson's "
        "algorithm gives each vertex a budget that is spent at most $2 + 1/6$ times, however many "
        "rounds there are, and so gets a constant.",
    )


@narrate.register
def _order(data: CycleOrder, say: Voice) -> Caption:
    return Caption(
        "A visiting order",
        _SOURCE,
        "skip",
        f"Skipping repeated cities gives the order {say.walk(data.order)}, which costs "
        f"{number(data.cost)}{times(data.cost, say.seen[Distances].lp)}.",
        "The promise $log_2 n$ is below 22 up to four million cities. A constant is a better "
        "theorem, and need not give a better tour.",
    )
