"""What Algorithms 1 and 2 take as arguments: an algorithm, with the constants that it promises."""

from collections.abc import Callable
from typing import NamedTuple

from atsp_core.constants import Constants
from atsp_core.maths.types import Multiset
from atsp_core.snapshots.base import Stages
from atsp_core.snapshots.cover import Cover
from atsp_core.snapshots.reduction import VertebratePair


class CoverAlgorithm(NamedTuple):
    """An (α, κ, β)-algorithm for Subtour Cover (Definition 32)."""

    solve: Callable[[VertebratePair, Multiset], Stages[Cover]]
    alpha: int
    kappa: int
    beta: int


class PairAlgorithm(NamedTuple):
    """A (κ, η)-algorithm for vertebrate pairs (Definition 8)."""

    solve: Callable[[VertebratePair], Stages[Multiset]]
    constants: Constants
