"""Reading instances. A file's content decides its format, not its name."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from atsp_core.choices import chosen
from atsp_core.errors import InputError, quoted
from atsp_core.formats.code.json_text import NotJsonError, parse_json
from atsp_core.formats.code.literals import looks_like_code, parse_literals
from atsp_core.formats.code.nested import read_named, read_value
from atsp_core.formats.graphml import read_graphml
from atsp_core.formats.limits import Limits
from atsp_core.formats.reading import CHOICES, Reading, flag
from atsp_core.formats.signatures import refuse_binary, refuse_text
from atsp_core.formats.tabular.delimited import split_text
from atsp_core.formats.tabular.matlab import looks_like_printout, read_printout
from atsp_core.formats.tabular.reader import read_table
from atsp_core.formats.text import decode
from atsp_core.formats.tsplib import looks_like_tsplib, read_tsplib
from atsp_core.formats.validation import MAX_CITIES, validated
from atsp_core.instance import Instance

Ends = tuple[str | None, str | None]


def load(
    path: str | PathLike[str],
    *,
    start: str | None = None,
    end: str | None = None,
    max_cities: int = MAX_CITIES,
    **choices: str | int,
) -> Instance:
    """Read an instance or a trace from a file, or raise an `InputError` that names the cause.

    With `start` and `end`, the graph needs only a walk between these that visits all cities.
    `choices`, such as `no_arc=-1` or `symmetric="yes"`, settle what the file leaves open.
    """
    content = content_of(Path(path), Limits(max_cities))
    return read(content, Path(path).stem, (start, end), max_cities=max_cities, **choices)


def content_of(file: Path, limits: Limits) -> bytes:
    """The file's bytes, of which no more are read than the limit allows."""
    try:
        with file.open("rb") as stream:
            content = stream.read(100)
            most = limits.file_bytes(content)
            while len(content) <= most and (more := stream.read(min(most, 2**25))):
                content += more
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    limits.check_file(content)
    return content


def read(
    content: bytes,
    name: str,
    ends: Ends = (None, None),
    *,
    max_cities: int = MAX_CITIES,
    **choices: str | int,
) -> Instance:
    """Read a file's content. `name` names the instance if the content does not."""
    for key in choices.keys() - CHOICES.keys():
        raise TypeError(f"{key!r} is no choice. The choices are {', '.join(CHOICES)}.")
    answers = {
        key: ("no", "yes")[value] if isinstance(value, bool) else str(value)
        for key, value in choices.items()
    }
    outcome = attempt(content, name, answers, Limits(max_cities), ends)
    if outcome.problem or not outcome.instance:
        forks = (fork.removeprefix(outcome.problem).strip() for fork in outcome.reading.forks())
        raise InputError(" ".join([outcome.problem, *filter(None, forks)]))
    return outcome.instance


@dataclass(frozen=True)
class Outcome:
    """With a `problem`, `instance` is None or else the graph that was read and is unfit."""

    reading: Reading
    instance: Instance | None
    problem: str = ""


def attempt(
    content: bytes, name: str, answers: Mapping[str, str], limits: Limits, ends: Ends = (None, None)
) -> Outcome:
    """Read a file's content, and keep what was learnt even if it is refused."""
    reading = Reading(name.encode("utf-8", "replace").decode(), limits, answers)
    instance = None
    try:
        found = _read_any(content, reading)
        for key in sorted(answers.keys() - {choice.key for choice in reading.choices}):
            reading.notes.append(f"The choice {flag(key)}={quoted(answers[key])} had no effect.")
        if len(found.cities) == 1 and len(re.findall(r"\d+", reading.text[:1000])) > 8:
            reading.notes.append("Only one city came of this file, though it has many numbers.")
        notes = [*reading.notes, *reading.forks()]
        instance = replace(found, costs=dict(sorted(found.costs.items())), notes=notes)
        return Outcome(reading, validated(chosen(instance, *ends)))
    except InputError as error:
        return Outcome(reading, instance, str(error))


def is_archive(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def _read_any(content: bytes, reading: Reading) -> Instance:
    reading.limits.check_file(content)
    if is_archive(content):
        from atsp_core.formats.tabular.workbook import read_workbook  # openpyxl is slow to import.

        return read_workbook(content, reading)
    refuse_binary(content)
    text = reading.text = decode(content, reading)
    if not text.strip():
        raise InputError("The file is empty.")
    if re.match(r"\s*<(\?xml|!--|!DOCTYPE(?! html)|(\w+:)?graphml)", text, re.IGNORECASE):
        return read_graphml(text, reading)
    if re.match(r"\s*(\{|\[(?!,1\]|[^\W\d][^\n,\]]*\]))", text):
        reading.format = "JSON"
        try:
            data = parse_json(text, reading.limits)
        except NotJsonError as error:
            return _read_code(text, reading, error if re.match(r'\s*\{\s*"', text) else None)
        return read_value(data, reading)
    if looks_like_tsplib(text):
        return read_tsplib(text, reading)
    refuse_text(text)
    if looks_like_printout(text):
        return read_table(read_printout(text, reading), reading)
    if looks_like_code(text):
        return _read_code(text, reading, None)
    return read_table(split_text(text, reading), reading)


def _read_code(text: str, reading: Reading, as_json: InputError | None) -> Instance:
    """`as_json` is the better message if the text, which begins like JSON, is no code either."""
    reading.format = "Code"
    try:
        values = parse_literals(text, reading)
    except InputError as error:
        raise as_json or error from None
    return read_value(values[""], reading) if values.keys() == {""} else read_named(values, reading)
