"""What a stage hands to the recorder: snapshots, and its place in the call structure."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import ClassVar, TypeAlias, TypeVar

from atsp_core.snapshots.frozen import Frozen

T = TypeVar("T")


@dataclass(frozen=True)
class Snapshot(Frozen):
    """The mathematical objects of one step."""

    kind: ClassVar[str]


@dataclass(frozen=True)
class Frame:
    """One level of the call structure, such as the second round of Algorithm 2.

    A stage that yields a frame is in it until it yields another or returns from its `within`.
    """

    kind: str
    number: int = 0


@dataclass(frozen=True)
class Enter:
    frame: Frame


class Leave:
    pass


Stages: TypeAlias = Generator[Snapshot | Frame | Enter | Leave, None, T]


def within(frame: Frame, stages: Stages[T]) -> Stages[T]:
    """Run `stages` one level deeper in the call structure."""
    yield Enter(frame)
    result = yield from stages
    yield Leave()
    return result
