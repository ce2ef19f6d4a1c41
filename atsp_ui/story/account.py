"""The running account: the cost spent so far, against what the proof allows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from atsp_core import Step
from atsp_core.checks.context import Context
from atsp_core.constants import EXPONENTS
from atsp_core.maths.exact import dot, total
from atsp_core.maths.graphs import walked
from atsp_core.maths.types import ZERO
from atsp_core.snapshots.lp import InducedCosts, LpOptimum
from atsp_core.snapshots.reduction import Backbone, Call, Lift, VertebratePair
from atsp_core.snapshots.svensson import Budgets, Extension, Initialization

BACKBONES, STARTS, COVERS, CYCLES, LIFTING = ORIGINS = (
    "backbones",
    "starts H̃",
    "covers F",
    "cycles X",
    "given back by lifting",
)


@dataclass(frozen=True)
class Account:
    """Cost by origin. Lifting is never positive. At the end, the sum is the tour's cost.

    Nothing is `allowed` where a what-if switch changes the run, as no guarantee then holds.
    """

    origins: dict[str, Fraction] = field(default_factory=lambda: dict.fromkeys(ORIGINS, ZERO))
    allowed: Fraction | None = None

    @property
    def spent(self) -> Fraction:
        return total(self.origins.values())


def budget_shares(seen: Context) -> dict[str, Fraction]:
    """What the budgets of a vertebrate pair pay for (Lemmas 34, 44 and 45)."""
    pair, of = seen[VertebratePair], seen[Budgets].of
    off = of(pair.off_backbone)
    return {STARTS: off, COVERS: of(pair.vertices), CYCLES: off / (2 * seen.constants.alpha)}


def backbone_allowance(seen: Context) -> Fraction | None:
    """Lemma 12's bound. A given backbone has none."""
    return None if seen[Backbone].given else 2 * seen[Call].diameter


def allowances(steps: Sequence[Step]) -> dict[str, Fraction | None]:
    """What the proof allows each origin, over all calls."""
    shares = [budget_shares(step.context) for step in steps if isinstance(step.data, Budgets)]
    backbones = [backbone_allowance(s.context) for s in steps if isinstance(s.data, Backbone)]
    return {
        BACKBONES: None if None in backbones else total(filter(None, backbones)),
        **{origin: total(s[origin] for s in shares) for origin in (STARTS, COVERS, CYCLES)},
        LIFTING: ZERO,
    }


def accounts(steps: Sequence[Step]) -> Iterator[Account]:
    """Yield the account after each step. A restart takes back what the abandoned H had cost."""
    settled, pending = Account().origins, Account().origins
    allowed, promised = None, steps[0].context.instance.what_if in (None, *EXPONENTS)
    for step in steps:
        data, seen = step.data, step.context
        match data:
            case LpOptimum() if promised and not seen.instance.backbone:
                allowed = seen.constants.ratio * data.value
            case Backbone():
                settled[BACKBONES] += dot(seen[InducedCosts].cost, walked(data.walk))
            case VertebratePair() if promised and seen[Backbone].given:
                allowed = settled[BACKBONES] + data.bound(seen.constants.kappa, seen.constants.eta)
            case Initialization():
                pending = Account().origins | {STARTS: dot(seen[VertebratePair].cost, data.arcs)}
            case Extension():
                pending[COVERS] += dot(seen[VertebratePair].cost, data.from_cover)
                pending[CYCLES] += dot(seen[VertebratePair].cost, data.from_cycles)
            case Lift():
                pending[LIFTING] = dot(seen[InducedCosts].cost, data.arcs) - total(pending.values())
                settled = {origin: settled[origin] + pending[origin] for origin in ORIGINS}
                pending = Account().origins
        yield Account({origin: settled[origin] + pending[origin] for origin in ORIGINS}, allowed)
