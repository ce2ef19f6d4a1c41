"""Pictures of Algorithm 2."""

from collections import Counter
from collections.abc import Iterable

from atsp_core.snapshots.cover import CoverInstance
from atsp_core.snapshots.reduction import arcs_in
from atsp_core.snapshots.svensson import (
    Budgets,
    CostTest,
    CycleSearch,
    DropInside,
    Extension,
    Initialization,
    Knapsack,
    PairSolution,
    Restart,
    RestartTest,
    Selection,
)
from atsp_ui.figures import equation, sub
from atsp_ui.pictures import marks
from atsp_ui.pictures.marks import BACKBONE, COVER, CYCLES, DASHED, FOCUS_SET, HELD, Style
from atsp_ui.pictures.sketch import Sketch, draw

_THIN_BACKBONE = BACKBONE._replace(width=2)
_INITIAL = HELD.called("$H̃$")
_PART = Style("component $W̃_i$", "held", 2)
_SUBTOUR = Style("subtour $D$", "cycle", 5.5)


def _old_parts(sketch: Sketch, indices: Iterable[int], style: Style = _PART) -> None:
    parts = sketch.view.seen[Initialization].parts
    for i in indices:
        if i:
            sketch.blob(parts[i], style, f"W̃{sub(i)}", f"W̃{sub(i)}")


def _state_of_step_3(sketch: Sketch) -> None:
    seen = sketch.view.seen
    selection = seen[Selection]
    sketch.multiset(sketch.view.pair.backbone, _THIN_BACKBONE)
    sketch.multiset(seen[CoverInstance].arcs, HELD._replace(width=3))
    sketch.multiset(arcs_in(seen[DropInside].kept), COVER._replace(width=2.5))
    sketch.multiset(selection.cycles, CYCLES)
    sketch.blob(
        selection.chosen, Style("component $Z$", "olive", 3), f"Z: index {selection.index}", "Z"
    )


@draw.register
def _budgets(data: Budgets, sketch: Sketch) -> None:
    pair = sketch.view.pair
    sketch.note({v: equation("ℓ", data.budget[v]) for v in sorted(pair.off_backbone)})
    sketch.note({min(pair.on_backbone): equation("ℓ(B)", data.of(pair.on_backbone))})
    sketch.multiset(pair.backbone, _THIN_BACKBONE)
    sketch.backdrop()


@draw.register
def _initialization(data: Initialization, sketch: Sketch) -> None:
    _old_parts(sketch, range(len(data.parts)))
    sketch.note({min(data.parts[0]): "W̃₀ = backbone"})
    sketch.multiset(sketch.view.pair.backbone, _THIN_BACKBONE)
    sketch.multiset(data.arcs, _INITIAL)
    sketch.backdrop()


@draw.register
def _drop_inside(data: DropInside, sketch: Sketch) -> None:
    sketch.multiset(sketch.view.pair.backbone, _THIN_BACKBONE)
    sketch.multiset(sketch.view.seen[CoverInstance].arcs, HELD._replace(width=3))
    sketch.multiset(arcs_in(data.dropped), marks.GONE.called("dropped"))
    sketch.multiset(arcs_in(data.kept), COVER)
    sketch.backdrop()


@draw.register
def _test(data: RestartTest, sketch: Sketch) -> None:
    _old_parts(sketch, dict.fromkeys(trial.index for trial in data.trials))
    over = next((trial for trial in data.trials if trial.amount > trial.limit), None)
    others = arcs_in(sketch.view.seen[DropInside].kept)
    for trial in data.trials:
        name = f"c(F{sub(trial.index)})" if isinstance(data, CostTest) else "ℓ(D)"
        sketch.note({max(trial.subgraph.vertices): equation(name, trial.amount)})
    if data.subtour and over:
        others -= Counter(over.subgraph.arcs)
    sketch.multiset(others, COVER._replace(width=2.5))
    if data.subtour:
        sketch.multiset(data.subtour.arcs, _SUBTOUR)
    sketch.backdrop()


@draw.register
def _knapsack(data: Knapsack, sketch: Sketch) -> None:
    kept = [item.index for item in data.items if item.kept]
    _old_parts(sketch, kept, FOCUS_SET.called("kept"))
    given_up = [item.index for item in data.items if not item.kept]
    _old_parts(sketch, given_up, Style("given up", "muted", 2, DASHED))
    sketch.multiset(sketch.view.seen[Initialization].arcs, _INITIAL._replace(width=2.5))
    sketch.multiset(data.subtour.arcs, _SUBTOUR)
    sketch.backdrop()


@draw.register
def _restart(data: Restart, sketch: Sketch) -> None:
    label = equation("ℓ", sketch.view.seen[Budgets].of(data.merged))
    sketch.blob(data.merged, FOCUS_SET.called("the merged component"), label)
    _old_parts(
        sketch,
        (i.index for i in sketch.view.seen[Knapsack].items),
        Style("old $W̃_i$", "muted", 1.5, DASHED),
    )
    sketch.multiset(data.arcs, _INITIAL.called("the new $H̃$"))
    sketch.backdrop()


@draw.register
def _selection(data: Selection, sketch: Sketch) -> None:
    _state_of_step_3(sketch)
    start = sketch.view.seen[Initialization]
    sketch.note({min(w): f"index {start.index(w)}" for w in data.parts if w != data.chosen})
    sketch.backdrop()


@draw.register
def _cycle(data: CycleSearch, sketch: Sketch) -> None:
    _state_of_step_3(sketch)
    style = Style("cheap cycle $C$", "cycle", 5.5)
    if not data.taken:
        style = Style("cheapest cycle, too dear", "ink", 3, marks.DOTTED)
    sketch.arcs(data.cycle, style, dict.fromkeys(data.cycle[:1], equation("c(C)", data.cost)))
    sketch.backdrop()


@draw.register
def _extension(data: Extension, sketch: Sketch) -> None:
    seen = sketch.view.seen
    sketch.multiset(sketch.view.pair.backbone, _THIN_BACKBONE)
    unused = arcs_in(seen[DropInside].kept) + Counter(seen[Selection].cycles)
    unused -= Counter(data.from_cover) + Counter(data.from_cycles)
    sketch.multiset(unused, marks.GONE.called("outside $Z$, discarded"))
    sketch.multiset(seen[CoverInstance].arcs, HELD._replace(legend="$H$ before", width=2.5))
    sketch.multiset(data.from_cover, COVER._replace(legend="added from $F$", width=4.5))
    sketch.multiset(data.from_cycles, CYCLES.called("added from $X$"))
    sketch.blob(seen[Selection].chosen, Style("component $Z$", "olive", 2), "Z", "Z")
    sketch.backdrop()


@draw.register
def _solution(data: PairSolution, sketch: Sketch) -> None:
    sketch.multiset(sketch.view.pair.backbone, BACKBONE._replace(width=2.5))
    sketch.multiset(data.initial, HELD.called("$H$, from $H̃$"))
    sketch.multiset(data.from_cover, COVER.called("$H$, from covers"))
    sketch.multiset(data.from_cycles, CYCLES.called("$H$, from cheap cycles"))
    sketch.backdrop()
