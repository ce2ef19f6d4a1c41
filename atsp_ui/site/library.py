"""What can be played: samples, lessons and uploads, and the films that have been made of them."""

import secrets
import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeVar

from atsp_core import CheckError, Instance, Step, solve
from atsp_ui.lesson import Lesson
from atsp_ui.player.film import film_text

T = TypeVar("T")


class Recent(Generic[T]):
    """The most recently used values, up to a total weight. Visitors' threads share it."""

    def __init__(self, capacity: int, weight: Callable[[T], int]) -> None:
        self._capacity, self._weight = capacity, weight
        self._values: OrderedDict[str, T] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> T | None:
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
            return self._values.get(key)

    def put(self, key: str, value: T) -> T:
        with self._lock:
            self._values[key] = value
            while (
                len(self._values) > 1
                and sum(map(self._weight, self._values.values())) > self._capacity
            ):
                self._values.popitem(last=False)
        return value


@dataclass(frozen=True)
class Source:
    """An instance or lesson, and the URL parameter that names it: sample, lesson or upload."""

    parameter: str
    key: str
    instance: Instance
    lesson: Lesson | None = None

    @property
    def title(self) -> str:
        return self.lesson.title if self.lesson else self.instance.name

    @property
    def query(self) -> dict[str, str]:
        return {self.parameter: self.key}


@dataclass(frozen=True)
class Showing:
    """A film as JSON. If a check stopped the run, `failure` says which, and the film ends there."""

    id: str
    film: str
    kinds: tuple[str, ...]
    failure: str = ""


_uploads: Recent[Source] = Recent(2_000_000, lambda source: len(source.instance.costs) + 2000)
_showings: Recent[Showing] = Recent(150_000_000, lambda showing: len(showing.film))


def keep_upload(instance: Instance, lesson: Lesson | None = None) -> Source:
    """Keep an upload under a token that cannot be guessed, so that its URL survives a reload."""
    token = secrets.token_urlsafe(16)
    return _uploads.put(token, Source("upload", token, instance, lesson))


def find_upload(token: str) -> Source | None:
    return _uploads.get(token)


def showing_of(source: Source, epsilon: Fraction, progress: Callable[[Step], object]) -> Showing:
    key = f"{source.parameter}-{source.key}-{epsilon}"
    if showing := _showings.get(key):
        return showing
    try:
        steps, failure = solve(source.instance, epsilon, progress=progress).steps, ""
    except CheckError as error:
        steps, failure = error.steps, str(error)
    film = film_text(steps, None if failure else source.lesson)
    return _showings.put(key, Showing(key, film, tuple(step.kind for step in steps), failure))
