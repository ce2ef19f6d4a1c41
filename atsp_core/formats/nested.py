"""Lists and dictionaries, from JSON or from code: matrices, arcs, OSRM tables, node-link data."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from atsp_core.errors import InputError, quoted
from atsp_core.formats.coordinates import flattened, parse_coordinate
from atsp_core.formats.costs import settle_direction
from atsp_core.formats.edges import ABSENT, Graph
from atsp_core.formats.instance_json import read_instance, text_in
from atsp_core.formats.matrix import read_matrix
from atsp_core.formats.reading import Reading
from atsp_core.formats.table import Row, Table
from atsp_core.formats.tables import collect, read_table
from atsp_core.instance import Instance

_OWN_KEYS = {"format", "arcs", "instance", "stops"}
_NAME_KEYS = ("cities", "names", "labels", "nodes", "locations", "city_names", "index")


def read_value(data: Any, reading: Reading) -> Instance:
    if isinstance(data, list):
        return _read_list(data, reading)
    if not isinstance(data, dict) or not data:
        raise InputError("The file holds no matrix, list of arcs or instance.")
    if all(isinstance(value, dict) for value in data.values()) and data.keys() != {"instance"}:
        return _read_adjacency(data, reading)
    if "nodes" in data and data.keys() & {"links", "edges"}:
        return _read_node_link(data, reading)
    if data.keys() & _OWN_KEYS and ("cities" in data or "arcs" not in data or "format" in data):
        return read_instance(data, reading)
    if "code" in data or data.keys() >= {"sources", "destinations"}:
        return _read_osrm(data, reading)
    return read_named(data, reading)


def read_named(values: dict[str, Any], reading: Reading) -> Instance:
    """Find the table among several named values, and the cities' names if they stand beside it."""
    tables = [key for key, value in values.items() if _is_table(value) and key not in _NAME_KEYS]
    if not tables:
        if len(values) == 1 and isinstance(only := next(iter(values.values())), list):
            return _read_list(only, reading)
        keys = ", ".join(map(quoted, list(values)[:6]))
        raise InputError(f'There is no matrix, and no "cities" with "arcs", among {keys}.')
    square = [
        k for k in tables if isinstance(values[k], list) and len(values[k]) == len(values[k][0])
    ]
    options = {key: f"the costs in {quoted(key)}" for key in tables}
    key = (square or tables)[0]
    if len(tables) > 1:
        key = reading.choose("cost", "There are several tables.", options, key)
    data = values[key]
    if isinstance(data, dict):
        return read_value(data, reading)
    names = next((values[k] for k in _NAME_KEYS if isinstance(values.get(k), list)), None)
    arcs = re.search("edge|arc|link", key, re.IGNORECASE) and not re.search(
        "(?i)weight|cost|mat", key
    )
    if arcs or names is None or key not in square or not isinstance(data[0], list):
        return _read_list(data, reading, "edges" if arcs and len(data[0]) <= 3 else None)
    reading.format += ", matrix"
    columns = values.get("columns", names)
    if not isinstance(columns, list):
        raise InputError('"columns" must be a list of names.')
    if len(names) != len(data):
        raise InputError(f"There are {len(names)} names, but {quoted(key)} has {len(data)} rows.")
    rows = _table(data, reading).rows
    labelled = [Row(row.number, [_cell(n), *row.cells]) for n, row in zip(names, rows, strict=True)]
    table = Table([Row(0, ["", *map(_cell, columns)]), *labelled], "row", None, _shifted)
    return read_matrix(table, reading, "both")


def _shifted(_unit: str, row: int, column: int) -> str:
    return (
        f"row {row}, column {column}" if row and column else f"place {row or column} of the names"
    )


def _is_table(value: object) -> bool:
    items = list(value.values()) if isinstance(value, dict) else value
    return (
        isinstance(items, list) and bool(items) and all(isinstance(i, list | dict) for i in items)
    )


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return (
            value.strip()
            if value.isascii() and "\0" not in value
            else text_in(value, "A name").strip()
        )
    if isinstance(value, list):  # networkx writes a tuple so.
        return "(" + ", ".join(map(_cell, value)) + ")"
    return "null" if value is None else "{…}" if isinstance(value, dict) else str(value).lower()


def _table(listed: Sequence[Any], reading: Reading) -> Table:
    def rows() -> Iterator[Row]:
        for number, row in enumerate(listed, 1):
            if not isinstance(row, list) or not row or isinstance(row[0], dict):
                raise InputError(
                    f"Entry {number} of the list is {quoted(_cell(row))}, but each must be a row "
                    "of values: […]."
                )
            reading.limits.check_cities(max(1, len(row) - 1), or_more=True)
            yield Row(number, [_cell(value) or "null" for value in row])

    return collect(rows(), Table([], "row"), reading)


def _read_list(data: list[Any], reading: Reading, expected: str | None = None) -> Instance:
    if not data:
        raise InputError("The list is empty.")
    if all(isinstance(row, list) and len(row) == 3 and isinstance(row[2], dict) for row in data):
        data = [{"from": tail, "to": head, **rest} for tail, head, rest in data]
    if not all(isinstance(record, dict) for record in data):
        return read_table(_table(data, reading), reading, expected)
    keys = list(dict.fromkeys(key for record in data for key in record))
    reading.limits.check_lines(len(keys) * len(data) // 4)
    rows = (
        Row(number, [_cell(record.get(key, ABSENT)) for key in keys])
        for number, record in enumerate(data, 1)
    )
    header = Row(0, [_cell(key) for key in keys])
    empty = Table([], "entry", None, lambda _, number, __: f"entry {number}")
    return read_table(collect(chain([header], rows), empty, reading), reading)


def _read_adjacency(data: dict[str, dict[str, Any]], reading: Reading) -> Instance:
    reading.format += ", dictionary of dictionaries"
    graph = Graph(reading)
    for name in dict.fromkeys([*data, *(head for heads in data.values() for head in heads)]):
        graph.add_node(text_in(name, "A name"), {})
    for tail, heads in data.items():
        for head, cost in heads.items():
            attributes = _attributes(cost) if isinstance(cost, dict) else {"cost": _cell(cost)}
            graph.edges.append((tail, head, attributes, False))
    instance = graph.instance(declared=False)
    situation = "networkx puts from on the outside, but pandas by default on the inside."
    return replace(instance, costs=settle_direction(dict(instance.costs), situation, reading))


def _attributes(record: dict[str, Any], *without: str) -> dict[str, str]:
    return {_cell(key): _cell(value) for key, value in record.items() if key not in without}


def _read_node_link(data: dict[str, Any], reading: Reading) -> Instance:
    reading.format += ", node-link data"
    graph, key = Graph(reading), "links" if "links" in data else "edges"
    nodes, links = data["nodes"], data[key]
    if (
        not isinstance(nodes, list)
        or not isinstance(links, list)
        or data.keys() >= {"links", "edges"}
    ):
        raise InputError('Node-link data needs the list "nodes", and either "links" or "edges".')
    directed = data.get("directed")
    if not isinstance(directed, bool | None):
        raise InputError(f'"directed" must be true or false, not {quoted(_cell(directed))}.')
    for number, node in enumerate(nodes):
        attributes = _attributes(node) if isinstance(node, dict) else {"id": _cell(node)}
        if isinstance(node, dict) and isinstance(at := node.get("pos"), list) and len(at) == 2:
            attributes |= {"x": _cell(at[0]), "y": _cell(at[1])}
        graph.add_node(attributes.get("id", str(number)), attributes)
    for number, link in enumerate(links, 1):
        if isinstance(link, list) and len(link) in (2, 3):
            link = dict(zip(("source", "target", "cost"), link, strict=False))
        ends = ("from", "to") if isinstance(link, dict) and "from" in link else ("source", "target")
        if not isinstance(link, dict) or not link.keys() >= set(ends):
            raise InputError(f'Entry {number} of "{key}" needs a "source" and a "target".')
        tail, head = (_cell(link[end]) for end in ends)
        graph.edges.append((tail, head, _attributes(link, *ends), directed is False))
    return graph.instance(declared=directed is not None)


def _read_osrm(data: dict[str, Any], reading: Reading) -> Instance:
    reading.format += ", OSRM table"
    if _cell(data.get("code", "Ok")).lower() != "ok":
        message = data.get("message", data["code"])
        raise InputError(f"This is an error reply from OSRM: {quoted(_cell(message))}.")
    units = {"durations": "the durations, in seconds", "distances": "the distances, in metres"}
    options = {
        key: words for key, words in units.items() if isinstance(data.get(key), list) and data[key]
    }
    if not options:
        raise InputError('The OSRM reply has no "durations" or "distances". Ask its table service.')
    situation = "The reply has durations and distances." * (len(options) > 1)
    key = reading.choose("cost", situation, options, next(iter(options)))
    sources, destinations = (_waypoints(data.get(side)) for side in ("sources", "destinations"))
    if sources and destinations and sources != destinations:
        raise InputError(
            "The reply's sources and destinations differ. They must be the same places."
        )
    instance = read_matrix(_table(data[key], reading), reading, "none")
    places = sources or destinations
    if len(places) != len(instance.cities):
        return instance
    names = [name for name, _ in places]
    named = all(names) and len(set(names)) == len(names)
    points = [point for _, point in places if point]
    positions = flattened(points) if len(points) == len(places) else None
    return replace(instance, cities=names if named else instance.cities, positions=positions)


def _waypoints(listed: object) -> list[tuple[str, tuple[float, float] | None]]:
    found = []
    for place in listed if isinstance(listed, list) else ():
        if not isinstance(place, dict):
            raise InputError("Each source and destination of an OSRM reply must be an object.")
        at, point = place.get("location"), None
        if isinstance(at, list) and len(at) == 2:
            lon, lat = (float(parse_coordinate(value, "A location")) for value in at)
            point = lon, lat
        found.append((_cell(place.get("name") or ""), point))
    return found
