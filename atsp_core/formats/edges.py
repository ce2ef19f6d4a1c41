"""Lists of arcs: a table with one in each row, and the graphs of node-link data and GraphML."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from atsp_core.basics import Arc
from atsp_core.errors import InputError, counted, quoted
from atsp_core.formats.cells import (
    folded,
    is_integer,
    is_no_arc,
    is_number,
    is_word,
    name_in,
    spaced,
)
from atsp_core.formats.coordinates import positions_among
from atsp_core.formats.costs import Entries, costs_of, note_loops, settle_symmetry
from atsp_core.formats.reading import Reading
from atsp_core.formats.table import Row, Table
from atsp_core.graphs import count_strong_components
from atsp_core.instance import Instance

_ENDS = (
    ("from", "to"),
    ("source", "target"),
    ("source", "destination"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("tail", "head"),
    ("start", "end"),
    ("u", "v"),
    ("i", "j"),
    ("von", "nach"),
)
_COST_WORDS = ("cost", "weight", "dist(?!r)", "length", "time", "duration", "minute", "km", "value")
_NO_COST = re.compile(r"(.*[ _])?(id|key|index|osmid|no\.?|#|unnamed: 0)|", re.IGNORECASE)
_CASE = {"ignore": "one city for both", "keep": "two cities"}
_BOTH_ARCS = "Each undirected edge gives both arcs."
ABSENT = "(absent)"  # In place of a cost that an arc lacks, so that it is refused and not dropped.

Attributes = Mapping[str, str]


def end_columns(header: Row) -> tuple[int, int] | None:
    """The columns that a header calls from and to, in whichever words."""
    words = [
        re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", c).casefold())
        for c in header.cells[:200]
    ]
    for pair in _ENDS:
        for fits in (lambda end, own: own == [end], lambda end, own: end in own and len(end) > 1):
            tails, heads = ([k for k, own in enumerate(words) if fits(end, own)] for end in pair)
            if tails and heads and tails[0] != heads[0]:
                return tails[0], heads[0]
    return None


def count_cities(table: Table) -> int:
    _, rows, ends = _parts(table)
    return len({folded(name_in(name)) for name in {row.cell(k) for row in rows for k in ends}})


def read_edges(table: Table, reading: Reading) -> Instance:
    header, rows, ends = _parts(table)
    width = len((header or rows[0]).cells)
    if not rows:
        raise InputError("The table has a header but no arcs. It may be truncated.")
    for row in rows:
        if len(row.cells) != width and (len(row.cells) < width or row.extent > width):
            raise InputError(
                f"{table.line(row).capitalize()} has {counted(len(row.cells), 'cell')}, but "
                f"{table.line(header or rows[0])} has {width}."
            )
        if not (row.cell(ends[0]) and row.cell(ends[1])):
            raise InputError(f"{table.line(row).capitalize()} lacks the name of a city.")
    if header and not end_columns(header):
        reading.notes.append(
            f"{table.line(header).capitalize()} was taken for a header, with arcs from "
            f"{quoted(header.cell(0))} to {quoted(header.cell(1))}."
        )
    cities, arcs = _cities([(row.cells[ends[0]], row.cells[ends[1]]) for row in rows], reading)
    others: dict[str, int] = {}
    for k in (k for k in range(width) if k not in ends):
        title = header.cells[k] if header else ""
        others[title if title not in others and header else str(k + 1)] = k
    taken = choose_cost({title: [r.cells[k] for r in rows] for title, k in others.items()}, reading)
    column = ends[0] if taken is None else others[taken]
    cells = ["1" if taken is None else row.cells[column] for row in rows]
    lines = list(rows)
    for k, row in enumerate(rows):  # Gephi marks each edge that goes both ways.
        if any(row.cells[other] in ("Undirected", "undirected") for other in others.values()):
            arcs.append((arcs[k][1], arcs[k][0]))
            cells.append(cells[k])
            lines.append(row)
    if len(lines) > len(rows):
        reading.notes.append(_BOTH_ARCS)
    entries = Entries(cities, arcs, cells, lambda k: table.place(lines[k], column), table.separator)
    return _instance(entries, reading, declared=False)


def _parts(table: Table) -> tuple[Row | None, Sequence[Row], tuple[int, int]]:
    """The header if there is one, the arcs' rows, and the columns of their ends."""
    top, rest = table.rows[0], table.rows[1:]
    names = {folded(name) for name in {cell for row in rest for cell in row.cells[:2]}}
    known = [folded(cell) in names for cell in top.cells[:2]]
    if rest and len(top.cells) + 1 == len(rest[0].cells) and end_columns(top):
        top = Row(top.number, ["", *top.cells])  # pandas and R give row numbers no title.
    if (ends := end_columns(top)) and not all(known):
        return top, rest, ends
    # pandas numbers the columns that have no name.
    unnamed = (
        rest
        and is_word(rest[0].cell(0))
        and all(re.fullmatch(r"(level_)?[01]?", c) for c in top.cells[:2])
    )
    titles = any(map(is_word, top.cells)) and not any(map(is_number, top.cells))
    return (
        (top, rest, (0, 1))
        if rest and not any(known) and (titles or unnamed)
        else (None, table.rows, (0, 1))
    )


def _cities(pairs: Sequence[tuple[str, str]], reading: Reading) -> tuple[list[str], list[Arc]]:
    """Cities come in the order of their first mention, or of their numbers if all have one."""
    typed = {
        cell: spaced(name_in(cell)) for cell in dict.fromkeys(c for pair in pairs for c in pair)
    }
    alike: dict[str, str] = {}
    merged = {cell: alike.setdefault(name.casefold(), name) for cell, name in typed.items()}
    reading.limits.check_cities(len(alike))

    def graph(name_of: Mapping[str, str]) -> tuple[list[str], list[Arc]]:
        cities = list(dict.fromkeys(name_of.values()))
        if all(map(is_integer, cities)):
            cities.sort(key=int)
        number = {name: city for city, name in enumerate(cities)}
        index = {cell: number[name] for cell, name in name_of.items()}
        return cities, [(index[tail], index[head]) for tail, head in pairs]

    cities, arcs = graph(typed)
    if twin := next((cell for cell in typed if typed[cell] != merged[cell]), None):
        meant = len(twin) <= 2 and count_strong_components(frozenset(range(len(cities))), arcs) == 1
        situation = f"{quoted(merged[twin])} and {quoted(typed[twin])} differ only in letter case."
        if reading.choose("case", situation, _CASE, "keep" if meant else "ignore") == "ignore":
            return graph(merged)
    reading.limits.check_cities(len(cities))
    return cities, arcs


def choose_cost(columns: Mapping[str, Sequence[str]], reading: Reading) -> str | None:
    """The column with the costs, or None if every arc is to cost 1."""

    def rank(title: str) -> int:
        found = (k for k, word in enumerate(_COST_WORDS) if re.search(word, title.casefold()))
        return next(found, len(_COST_WORDS))

    def numeric(cells: Sequence[str]) -> bool:
        given = [
            cell for cell in dict.fromkeys(cells[:2000]) if not is_no_arc(cell) and cell != ABSENT
        ]
        return 2 * sum(bool(re.match(r"\W{0,2}[0-9]", cell)) for cell in given) >= max(
            len(given), 1
        )

    usable = [title for title, cells in columns.items() if numeric(cells)]
    if all(map(_NO_COST.fullmatch, usable)):  # Then a column that sounds like costs must be read.
        lone = len(columns) == 1
        usable += [t for t in columns if rank(t) < len(_COST_WORDS) or (lone and t.isdecimal())]
    likely = sorted((t for t in usable if not _NO_COST.fullmatch(t)), key=rank)
    offered = columns if "cost" in reading.answers else likely or usable
    options = {title: f"the costs in {quoted(title)}" for title in offered if title}
    if not likely or "cost" in reading.answers:
        options.setdefault("unit", "a cost of 1 for every arc")
    situation = "Several columns could be the costs." if likely else "The arcs come with no costs."
    doubt = len(likely) != 1
    taken = reading.choose("cost", situation, options, next(iter(likely), "unit"), doubt=doubt)
    if not doubt and len(columns) > 1 and "cost" not in reading.answers:
        reading.notes.append(f"The costs are those in {quoted(taken)}.")
    return taken if taken in columns else None


@dataclass
class Graph:
    """Nodes and edges with attributes. An edge is (tail, head, attributes, undirected)."""

    reading: Reading
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[tuple[str, str, Attributes, bool]] = field(default_factory=list)

    def add_node(self, key: str, attributes: Attributes) -> None:
        if key in self.nodes or not key.strip():
            raise InputError(f"Node {len(self.nodes) + 1} has no id of its own: {quoted(key)}.")
        self.nodes[key] = attributes
        self.reading.limits.check_cities(len(self.nodes), or_more=True)

    def instance(self, *, declared: bool = True) -> Instance:
        """`declared` says whether the file states if it is directed."""
        reading, index = self.reading, {key: city for city, key in enumerate(self.nodes)}
        reading.limits.check_cities(len(index))
        for number, (tail, head, *_) in enumerate(self.edges, 1):
            for end in (end for end in (tail, head) if end not in index):
                raise InputError(f"Edge {number} names {quoted(end)}, which is not a node.")
        titles = dict.fromkeys(title for edge in self.edges for title in edge[2])
        if len(titles) > 200:
            raise InputError(f"The edges have {len(titles)} attributes, and the limit is 200.")
        columns = {title: [edge[2].get(title, ABSENT) for edge in self.edges] for title in titles}
        taken = choose_cost(columns, reading) if self.edges else None
        numbers, arcs = [], []
        for number, (tail, head, _, undirected) in enumerate(self.edges):
            ways = [(index[tail], index[head]), (index[head], index[tail])][: 1 + undirected]
            arcs += ways
            numbers += [number] * len(ways)
        if len(arcs) > len(self.edges):
            reading.notes.append(_BOTH_ARCS)
        cells = ["1" if taken is None else columns[taken][number] for number in numbers]
        entries = Entries(self._names(), arcs, cells, lambda k: f"edge {numbers[k] + 1}")
        positions = positions_among(list(self.nodes.values()))
        return _instance(entries, reading, declared=declared, positions=positions)

    def _names(self) -> list[str]:
        """The ids, unless a program made them up and the nodes have names."""
        if all(re.fullmatch(r"n?[0-9]+", key) for key in self.nodes):
            for title in ("name", "label"):
                names = [node.get(title, "").strip() for node in self.nodes.values()]
                if all(names) and len(set(names)) == len(names) and names != list(self.nodes):
                    self.reading.notes.append(f'The cities are named by their "{title}".')
                    return names
        return list(self.nodes)


def _instance(
    entries: Entries,
    reading: Reading,
    *,
    declared: bool,
    positions: Mapping[int, tuple[float, float]] | None = None,
) -> Instance:
    costs = costs_of(entries, reading)
    note_loops(entries, reading)
    if not declared or "symmetric" in reading.answers:
        costs = settle_symmetry(costs, len(entries.cities), reading, matrix=False)
    return Instance(reading.name, entries.cities, costs, positions=positions)
