"""How a kind of step is taught. Each stage's folder declares its kinds with `Stage.teach`."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from atsp_core import Instance
from atsp_core.constants import NODE_WEIGHTS, PATH
from atsp_core.snapshots.base import Snapshot
from atsp_ui.drawing.charts import Chart
from atsp_ui.drawing.sketch import Sketch
from atsp_ui.stages.captions import Caption, Phrases
from atsp_ui.stages.questions import Question
from atsp_ui.story.view import View

S = TypeVar("S", bound=Snapshot)


class Stage(NamedTuple):
    """A link of the chain above the player."""

    name: str
    tone: str

    def teach(
        self,
        snapshot: type[S],
        line: str,
        caption: Callable[[S, Phrases], Caption],
        picture: Callable[[S, Sketch], None],
        chart: Callable[[S, View], Chart | None] = lambda *_: None,
        question: Callable[[S, View], Question | None] = lambda *_: None,
        key: bool = False,
    ) -> None:
        """`line` is a key of the folder's listing. The first step of a `key` kind is a key step."""
        KINDS[snapshot.kind] = Kind(self, line, caption, picture, chart, question, key)


class Kind(NamedTuple):
    stage: Stage
    line: str
    caption: Callable[[Any, Phrases], Caption]
    picture: Callable[[Any, Sketch], None]
    chart: Callable[[Any, View], Chart | None]
    question: Callable[[Any, View], Question | None]
    key: bool


KINDS: dict[str, Kind] = {}
CHAIN = (
    LP := Stage("LP", "muted"),
    LAMINAR := Stage("Laminar dual", "brown"),
    STRONGLY_LAMINAR := Stage("Strongly laminar", "olive"),
    BACKBONES := Stage("Backbone", "backbone"),
    SVENSSON := Stage("Svensson", "held"),
    SUBTOUR_COVER := Stage("Subtour Cover", "upper"),
    LIFTING := Stage("Lift and recurse", "focus"),
    TOUR := Stage("Tour", "ink"),
)
TWO_PATHS, SHARES = Stage("Two paths", "cycle"), Stage("Shares", "olive")
_CHAINS = {
    PATH: (*CHAIN[:3], TWO_PATHS, *CHAIN[3:]),
    NODE_WEIGHTS: (LP, LAMINAR, SHARES, SVENSSON, SUBTOUR_COVER, TOUR),
}
CYCLE_COVER_CHAIN = (
    PATHS := Stage("Cheapest paths", "muted"),
    CYCLE_COVERS := Stage("Cycle covers", "focus"),
    TOUR,
)


def chain_of(instance: Instance) -> tuple[Stage, ...]:
    return next((_CHAINS[name] for name in instance.variants if name in _CHAINS), CHAIN)
