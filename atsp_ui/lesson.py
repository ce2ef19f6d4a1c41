"""Lesson files: a question, chosen steps of one run with a remark on each, and a summary."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from atsp_core import InputError, Instance, Step
from atsp_core.constants import parse_epsilon
from atsp_core.errors import quoted
from atsp_core.formats import read
from atsp_core.formats.json_text import parse_json
from atsp_core.formats.limits import Limits
from atsp_core.formats.reading import Reading
from atsp_core.formats.text import decode
from atsp_core.validation import MAX_CITIES
from atsp_ui.home import PACKAGE
from atsp_ui.samples import sample
from atsp_ui.words.markup import plain, typeset

LESSON_FORMAT = 1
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
    """`title` is plain text. The other texts are HTML, with the author's words escaped."""

    title: str
    instance: Instance
    question: str
    stops: tuple[Stop, ...]
    summary: str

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
                raise InputError(f"Stop {place} of the lesson asks for {wanted}.")
            found.append(matches[index])
        return found


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """The lessons by name, in the order of the numbers that their files begin with."""
    files = sorted((PACKAGE / "lessons").glob("*.json"))
    return {file.stem.partition("-")[2]: read_lesson(file.read_bytes()) for file in files}


def is_lesson(content: bytes, limits: Limits) -> bool:
    if b'"stops"' not in content.replace(b"\0", b""):
        return False
    text = decode(content, Reading(""))
    return text.lstrip().startswith("{") and "stops" in parse_json(text, limits)


def read_lesson(content: bytes, max_cities: int = MAX_CITIES) -> Lesson:
    limits = Limits(max_cities)
    limits.check_file(content)
    data = parse_json(decode(content, Reading("")), limits)
    if not isinstance(data, dict) or not isinstance(data.get("stops"), list) or not data["stops"]:
        raise InputError('A lesson is a JSON object whose "stops" list at least one step.')
    if data.get("format") != str(LESSON_FORMAT):
        raise InputError(
            f'A lesson needs "format": {LESSON_FORMAT}, the one that this version reads.'
        )
    _refuse_unknown(data, _KEYS, "The lesson")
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
    )


def _stop(data: object, what: str, formulas: bool) -> Stop:
    if not isinstance(data, dict) or ("kind" in data) == ("step" in data):
        raise InputError(f'{what} needs either a "kind" or a "step".')
    _refuse_unknown(
        data, {"kind", "occurrence", "text"} if "kind" in data else {"step", "text"}, what
    )
    number = str(data.get("step", data.get("occurrence", 1)))
    if not (number.isascii() and number.isdecimal() and len(number) < 10):
        raise InputError(f"{what} has {quoted(number)} where a whole number belongs.")
    kind = _text(data, "kind", what) if "kind" in data else None
    return Stop(kind, int(number), _html(data, "text", what, formulas))


def _refuse_unknown(data: dict[str, Any], known: set[str], what: str) -> None:
    for key in sorted(data.keys() - known):
        raise InputError(
            f"{what} has the unknown key {quoted(key)}. It may have {', '.join(sorted(known))}."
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
