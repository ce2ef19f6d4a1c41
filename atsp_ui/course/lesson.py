"""Lesson files: a question, chosen steps of one run with a remark on each, and a summary."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from typing import Any

from atsp_core import InputError, Instance, Step
from atsp_core.constants import parse_epsilon
from atsp_core.errors import quoted
from atsp_core.formats import read
from atsp_core.formats.code.json_text import parse_json
from atsp_core.formats.limits import Limits
from atsp_core.formats.reading import Reading
from atsp_core.formats.text import decode
from atsp_core.formats.validation import MAX_CITIES
from atsp_core.snapshots.base import Snapshot
from atsp_ui.course.samples import sample
from atsp_ui.course.slips import latex_in, refuse_unknown_escapes, suggestion
from atsp_ui.home import PACKAGE
from atsp_ui.text.markup import plain, typeset

LESSON_FORMAT = 1
_MOST_NOTES = 10
_NO_STOPS = 'A lesson is a JSON object whose "stops" list at least one step.'
_KEYS = {
    "format",
    "title",
    "sample",
    "instance",
    "epsilon",
    "formulas",
    "question",
    "stops",
    "summary",
}


@dataclass(frozen=True)
class Stop:
    """The `number`-th step of a kind, from 1; or without a kind, step `number`, from 0."""

    kind: str | None
    number: int
    html: str


@dataclass(frozen=True)
class Lesson:
    """`title` is plain text. The other texts are HTML, with the author's words escaped.

    `notes` tell the author of slips that do not keep the lesson from opening.
    """

    title: str
    instance: Instance
    question: str
    stops: tuple[Stop, ...]
    summary: str
    notes: tuple[str, ...] = ()

    def steps_in(self, steps: Sequence[Step]) -> list[int]:
        """Find each stop in the run, or raise an `InputError` that says which is not there."""
        found = []
        for place, stop in enumerate(self.stops, 1):
            matches = [k for k, step in enumerate(steps) if stop.kind in (None, step.kind)]
            index = stop.number - bool(stop.kind)
            if not 0 <= index < len(matches):
                wanted = f"step {stop.number}, but the run has steps 0 to {len(steps) - 1}"
                if stop.kind:
                    wanted = (
                        f"occurrence {stop.number} of {quoted(stop.kind)}, but the run has "
                        f"{len(matches)}"
                    )
                raise InputError(
                    f"Stop {place} of the lesson asks for {wanted}. Open the instance in the "
                    "player to see which steps it has."
                )
            found.append(matches[index])
        return found


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """The lessons by name, in the order of the numbers that their files begin with."""
    files = sorted((PACKAGE / "course" / "lessons").glob("*.json"))
    return {file.stem.partition("-")[2]: read_lesson(file.read_bytes()) for file in files}


def is_lesson(content: bytes, limits: Limits) -> bool:
    letters = content.replace(b"\0", b"")
    if not _meant_as_lesson(lambda key: f'"{key}"'.encode() in letters):
        return False
    text = decode(content, Reading(""))
    return text.lstrip().startswith("{") and _meant_as_lesson(_parse(text, limits).__contains__)


def _meant_as_lesson(has: Callable[[str], bool]) -> bool:
    return has("stops") or (has("question") and (has("sample") or has("instance")))


def _parse(text: str, limits: Limits) -> Any:
    refuse_unknown_escapes(text)
    return parse_json(text, limits)


def read_lesson(content: bytes, max_cities: int = MAX_CITIES) -> Lesson:
    limits = Limits(max_cities)
    limits.check_file(content)
    data = _parse(decode(content, Reading("")), limits)
    if not isinstance(data, dict) or not _meant_as_lesson(data.__contains__):
        raise InputError(_NO_STOPS)
    if data.get("format") != str(LESSON_FORMAT):
        raise InputError(
            f'A lesson needs "format": {LESSON_FORMAT}, the one that this version reads.'
        )
    _refuse_unknown(data, _KEYS, "The lesson")
    if not isinstance(data.get("stops"), list) or not data["stops"]:
        raise InputError(_NO_STOPS)
    title, formulas = _text(data, "title", "The lesson"), data.get("formulas") is True
    if ("sample" in data) == ("instance" in data):
        raise InputError('A lesson needs either a "sample" or an "instance".')
    if "sample" in data:
        instance = sample(_text(data, "sample", "The lesson"))
    else:
        instance = read(json.dumps(data["instance"]).encode(), title, max_cities=max_cities)
    if "epsilon" in data:
        instance = replace(instance, epsilon=parse_epsilon(data["epsilon"]))
    return Lesson(
        title,
        instance,
        _html(data, "question", "The lesson", formulas),
        tuple(_stop(stop, f"Stop {k}", formulas) for k, stop in enumerate(data["stops"], 1)),
        _html(data, "summary", "The lesson", formulas),
        _notes(data, formulas),
    )


def _notes(data: dict[str, Any], formulas: bool) -> tuple[str, ...]:
    texts = {f"The {key}": data[key] for key in ("title", "question", "summary")}
    texts |= {f"Stop {k}": stop["text"] for k, stop in enumerate(data["stops"], 1)}
    notes = (f"{at} has {slip}" for at, text in texts.items() for slip in latex_in(text, formulas))
    return tuple(dict.fromkeys(islice(notes, _MOST_NOTES)))


def _stop(data: object, what: str, formulas: bool) -> Stop:
    if isinstance(data, dict):
        known = {"step", "text"} if "step" in data else {"kind", "occurrence", "text"}
        _refuse_unknown(data, known | {"kind", "step"}, what)
    if not isinstance(data, dict) or ("kind" in data) == ("step" in data):
        raise InputError(f'{what} needs either a "kind" or a "step".')
    number = str(data.get("step", data.get("occurrence", 1)))
    if not (number.isascii() and number.isdecimal() and len(number) < 10):
        raise InputError(f"{what} has {quoted(number)} where a whole number belongs.")
    kind = _text(data, "kind", what) if "kind" in data else None
    if kind and kind not in (kinds := _kinds(Snapshot)):
        raise InputError(
            f"{what} has the unknown kind {quoted(kind)}. {suggestion(kind, kinds)}"
            f"The kinds are {', '.join(sorted(kinds))}."
        )
    return Stop(kind, int(number), _html(data, "text", what, formulas))


def _kinds(base: type[Snapshot]) -> set[str]:
    """Those of the algorithm's run. The repeated cycle covers have no lessons."""
    own = "kind" in vars(base) and not base.__module__.endswith(".cycle_covers")
    return ({base.kind} if own else set()).union(*map(_kinds, base.__subclasses__()))


def _refuse_unknown(data: dict[str, Any], known: set[str], what: str) -> None:
    for key in sorted(data.keys() - known):
        raise InputError(
            f"{what} has the unknown key {quoted(key)}. {suggestion(key, known - data.keys())}"
            f"It may have {', '.join(sorted(known))}."
        )


def _text(data: dict[str, Any], key: str, what: str) -> str:
    value = data.get(key)
    if not isinstance(value, str) or not value.strip():
        raise InputError(f'{what} needs a "{key}" in text.')
    return value.encode("utf-8", "replace").decode()


def _html(data: dict[str, Any], key: str, what: str, formulas: bool) -> str:
    text = _text(data, key, what)
    if not formulas:
        return plain(text)
    if text.count("$") % 2:
        raise InputError(f'{what} has a $ in its "{key}" that no other $ closes.')
    return typeset("".join(c if c >= " " else " " for c in text))  # No author may seal HTML.
