"""Matrices and lists of names, found in nested data by their shapes."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from atsp_core.errors import InputError, quoted
from atsp_core.formats.cells import could_be_diagonal, is_number, is_word
from atsp_core.formats.code.instance_json import text_in
from atsp_core.formats.reading import Reading
from atsp_core.formats.tabular.columns import ends_said

NAME_KEYS = ("cities", "names", "labels", "nodes", "locations", "city_names", "index", "columns")
Path = tuple[str, ...]


def cell_of(value: Any) -> str:
    if isinstance(value, str):
        plain = value.isascii() and "\0" not in value
        return (value if plain else text_in(value, "A name")).strip()
    if isinstance(value, list):  # networkx writes a tuple so.
        return "(" + ", ".join(map(cell_of, value)) + ")"
    return "null" if value is None else "{…}" if isinstance(value, dict) else str(value).lower()


def is_table(value: object) -> bool:
    items = list(value.values()) if isinstance(value, dict) else value
    return (
        isinstance(items, list) and bool(items) and all(isinstance(i, list | dict) for i in items)
    )


def leaves(data: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Every value that is reached through dictionaries, and through lists of one."""
    if isinstance(data, list) and len(data) == 1 and isinstance(data[0], dict):
        data = data[0]
    if isinstance(data, dict):
        for key, value in data.items():
            yield from leaves(value, (*path, key))
    else:
        yield path, data


def squares(data: Any) -> dict[Path, list[Any]]:
    """Each square of numbers, of records with a number, or of n² numbers in one list."""
    found: dict[Path, list[Any]] = {}
    for path, value in leaves(data):
        if not isinstance(value, list) or len(value) < 2 or {*path[-1:]} & {*NAME_KEYS}:
            continue
        size = math.isqrt(len(value))
        if size * size == len(value) and all(isinstance(item, str | None) for item in value):
            cells = [*map(cell_of, value[: 3 * size])]
            if has_diagonal(rows := [value[v * size : (v + 1) * size] for v in range(size)]):
                found |= {path: rows} if len({*cells}) > 1 and not any(map(is_word, cells)) else {}
            continue
        rows = [next(iter(r.values())) if isinstance(r, dict) and len(r) == 1 else r for r in value]
        if not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
            continue
        if not any(isinstance(cell, list | dict) for cell in rows[0]):
            found[path] = rows
        elif all(isinstance(cell, dict | None) for row in rows for cell in row):
            records = [[dict(leaves(cell)) for cell in row] for row in rows]
            numbers = {k: 0 for cell in records[0] for k in cell if is_number(cell_of(cell[k]))}
            for key in (key for key in numbers if not re.search("(?i)(index|id)$", key[-1])):
                found[*path, *key] = [[cell.get(key) for cell in row] for row in records]
    return found


def has_diagonal(square: list[Any]) -> bool:
    return could_be_diagonal(cell_of(row[k]) for k, row in enumerate(square))


def names_in(data: Mapping[str, Any], size: int, reading: Reading) -> list[list[str]]:
    """The names of the rows and those of the columns, if there is a list of as many texts."""
    found = {}
    for (*_, key), items in leaves(data):
        if not isinstance(items, list) or not items:
            continue
        known = key in NAME_KEYS and not isinstance(items[0], dict)
        if known and len(items) != size:
            raise InputError(f"There are {len(items)} names in {quoted(key)}, for {size} rows.")
        texts = [i.get("name", i.get("label")) if isinstance(i, dict) else i for i in items]
        distinct = (
            all(isinstance(text, str) for text in texts) and len({*texts}) == len(texts) == size
        )
        if known or (distinct and any(is_word(str(text)) for text in texts)):
            found[key] = [*map(cell_of, texts)]
    if not found:
        return []
    heads = next((key for key in found if key == "columns" or ends_said(key) == [1]), None)
    tails = min(found, key=lambda key: (key == heads, (*NAME_KEYS, key).index(key)))
    if tails not in NAME_KEYS:
        reading.notes.append(f"The cities are named by {quoted(tails)}.")
    paired = heads == "columns" or ends_said(tails) == [0]
    return [found[tails], found[heads if heads and paired else tails]]
