"""Values pasted from Python, NumPy or MATLAB. They are parsed, and never evaluated.

The result is what `json.loads` would give, except that numbers stay text.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NoReturn

from atsp_core.errors import InputError, quoted
from atsp_core.formats.limits import check_nesting
from atsp_core.formats.reading import Reading
from atsp_core.formats.table import Row, Table
from atsp_core.formats.tables import SHORTENED, check_long_table

_NUMBER = r"[-+−]?(?:\d[\d_]*+\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?:/\d++)?"
_TOKEN = re.compile(
    rf"""[^\S\n]*+(?:(?P<skip>(?:\#|%|//).*|\\\n|^(?:>>>?|In[ ]\[\d*\]:|Out\[\d*\]:)
        |^(?:import|from)[ ].*)
    |(?P<dots>\.\.\.[ \t]*\n?|…)|(?P<number>{_NUMBER}(?![\w.]))
    |(?P<text>'[^'\n]*'|"[^"\n]*")|(?P<name>[-+]?[^\W\d][\w.]*|∞)|(?P<mark>[\s\S]))""",
    re.VERBOSE | re.MULTILINE,
)
_TARGET = r"""[^\W\d][\w.]*+(?:\[["'][^"'\n]*["']\])?(?::[^=\n]*)?[ ]*="""
_START = re.compile(
    rf"^[ \t]*(?:>>>? |(?:In |Out)\[\d*\]: )?(?:{_TARGET}\s*)?(?:[\w.]*(?:array|matrix|tensor)\()?"
    r"[\[({](?:\s*[-+.\d\[({'\"#%]|(?i:none|null|inf|nan|np\.|math\.|float))",
    re.MULTILINE,
)
_NETWORKX_EDGE = re.compile(r"^([^\s'\"{=]+) ([^\s'\"{=]+) (\{.*\})$", re.MULTILINE)
_REMARK = re.compile(r"[^=\[({\n]*[^\W\d][^=\[({\n]*$", re.MULTILINE)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_WRAPPERS = re.compile(
    r"(\w+\.)*(array|asarray|matrix|tensor|Decimal|Fraction|u?int\d*|float\d*|double|str_)"
)
_ASSIGNMENT = re.compile(rf"{_TARGET}\s*")
_SHOWN = re.compile(r"(?:print|disp)\((\w+)\)|(\w+)$", re.MULTILINE)
_OPTION = re.compile(r"(dtype|shape)=(\([\d, ]*\)|[\w.'\"<]+)|(np\.)?(float|int)\d*")
_CONSTANTS = {"none": None, "null": None, "true": True, "false": False}
_INFINITE = re.compile(r"(?:\w+\.)?(inf|infty|infinity|nan)|∞", re.IGNORECASE)


def looks_like_code(text: str) -> bool:
    """Whether a value in brackets opens a line, with no table around it."""
    start = text[:5000]
    if _NETWORKX_EDGE.search(start):
        return True
    found = _START.search(start)
    labelled = re.search(
        r"\[,1\]|^\[\d+ rows x|^\W*[(\[][^\[(\n]*[)\]]\"?[ \t,;]+[-\d\"]", start, re.MULTILINE
    )
    return bool(found) and not labelled


def parse_literals(text: str, reading: Reading) -> dict[str, Any]:
    """Return each value by the name that it is given, or by "" if it has none."""
    if _NETWORKX_EDGE.search(text[:5000]):  # An edge list as networkx writes it by default.
        text = "[" + _NETWORKX_EDGE.sub(r"('\1', '\2', \3),", text) + "]"
    return _Parser(text, reading).statements()


class _Parser:
    def __init__(self, text: str, reading: Reading) -> None:
        self.text, self.limits, self.notes = text, reading.limits, reading.notes
        self.limits.check_lines(text.count("\n"))
        self.limits.check_containers(sum(map(text.count, "[({")))
        self.values: dict[str, Any] = {}
        self._tokens = self._scan()
        self.kind, self.word, self.at = next(self._tokens)

    def _scan(self) -> Iterator[tuple[str, str, int]]:
        for match in _TOKEN.finditer(self.text.rstrip()):
            kind = match.lastgroup or ""
            if kind != "skip":
                yield kind, match[kind], match.start(kind)
        while True:
            yield "end", "", len(self.text)

    def take(self) -> str:
        word = self.word
        self.kind, self.word, self.at = next(self._tokens)
        return word

    def refuse(self) -> NoReturn:
        line = self.text.count("\n", 0, self.at) + 1
        if self.kind == "end":
            raise InputError(f"The text is truncated: a bracket is still open in line {line}.")
        if self.kind == "dots":
            raise InputError(f"The printout {SHORTENED} The first are in line {line}.")
        found = quoted(self.text[self.at : self.at + 40].partition("\n")[0], 20)
        raise InputError(
            f"Line {line} has {found} where a value belongs. Code is never run: "
            "paste the numbers themselves."
        )

    def statements(self) -> dict[str, Any]:
        rows: list[Any] = []
        while self.kind != "end":
            if self.word in ("\n", ";"):
                self.take()
                continue
            shown = _SHOWN.match(self.text, self.at)
            if shown and (shown[1] or shown[2]) in self.values:
                self.skip_to(shown.end())
                continue
            tables = any(isinstance(value, list | dict) for value in self.values.values())
            if not tables and (remark := _REMARK.match(self.text, self.at)):
                self.notes.append(f"This was ignored: {quoted(remark[0])}.")
                self.skip_to(remark.end())
                continue
            assignment = _ASSIGNMENT.match(self.text, self.at)
            name = re.findall(r"\w+", assignment[0].partition(":")[0])[-1] if assignment else ""
            self.skip_to(assignment.end() if assignment else 0)
            if name in self.values and (name or not rows):
                raise InputError(
                    f"The text gives {quoted(name) if name else 'a table'} twice. Keep one."
                )
            value = self.values[name] = self.value(0)
            if (
                not name
                and isinstance(value, list)
                and all(isinstance(v, str | None) for v in value)
            ):
                rows.append(value)  # They were printed one by one.
                self.limits.check_cities(len(rows), or_more=True)
                self.values[name] = rows if len(rows) > 1 else value
            if self.word not in ("\n", ";", ""):
                self.refuse()
        return self.values

    def value(self, depth: int) -> Any:
        check_nesting(depth)
        if self.kind == "number":
            return self.take().replace("_", "").replace("−", "-")
        if self.kind == "text":
            return self.take()[1:-1]
        if self.word in _CLOSING:
            return self.container(depth + 1)
        if self.kind != "name":
            self.refuse()
        bare = self.word.lstrip("+-")
        if self.word in self.values and not isinstance(self.values[self.word], list | dict):
            return self.values[self.take()]
        if _INFINITE.fullmatch(bare):
            return "-" * self.take().startswith("-") + ("nan" if "nan" in bare.lower() else "inf")
        if self.word.lower() in _CONSTANTS:
            return _CONSTANTS[self.take().lower()]
        if not _WRAPPERS.fullmatch(self.word) or not self.text.startswith(
            "(", self.at + len(self.word)
        ):
            self.refuse()
        return self.wrapped(depth + 1)

    def wrapped(self, depth: int) -> Any:
        """The value in `array(…)`, `float(…)` and the like, which only give it a type."""
        name = self.take()
        self.take()
        self.skip_line_ends()
        value = self.values[self.take()] if self.word in self.values else self.value(depth)
        self.skip_line_ends()
        while self.word == ",":
            self.take()
            self.skip_line_ends()
            if name.endswith("Fraction") and self.kind == "number":
                value = f"{value}/{self.take()}"
            elif option := _OPTION.match(self.text, self.at):
                self.skip_to(option.end())
            self.skip_line_ends()
        if self.word != ")":
            self.refuse()
        self.take()
        return value

    def skip_to(self, position: int) -> None:
        while self.at < position:
            self.take()

    def skip_line_ends(self) -> None:
        while self.word == "\n":
            self.take()

    def container(self, depth: int) -> Any:
        """A list, tuple or dict. In MATLAB's brackets, a semicolon or a line end begins a row."""
        opening = self.take()
        items: list[Any] = []
        keys: list[Any] = []
        breaks: list[int] = []
        semicolons, separated, next_look = False, True, self.limits.cities + 2
        while self.word != _CLOSING[opening]:
            if self.word == ",":
                if separated:
                    self.refuse()
                separated = True
                self.take()
            elif self.word in ("\n", ";"):
                semicolons |= self.word == ";"
                if self.take() == ";" or not separated:
                    breaks.append(len(items))
            elif (
                self.kind == "dots"
                and self.word.endswith("\n")
                and depth == 1
                and items
                and not isinstance(items[-1], list)
            ):
                self.take()  # MATLAB's sign that the row goes on.
            elif self.word == ":" and opening == "{" and len(items) == len(keys) + 1:
                self.take()
                keys.append(items.pop())
                self.skip_line_ends()
                items.append(self.value(depth))
            else:
                items.append(self.value(depth))
                separated = False
                if (
                    len(items) - (breaks[-1] if breaks and depth == 1 else 0) == next_look
                    or len(breaks) > next_look
                ):
                    next_look *= 2
                    self.check_cities(items, breaks)
        self.take()
        if opening == "{" and (keys or not items):
            if len(keys) != len(items) or not all(isinstance(k, str) for k in keys):
                return self.pairs(keys, items)
            if len(set(keys)) < len(keys):
                raise InputError("A dictionary gives one key twice.")
            return dict(zip(keys, items, strict=True))
        flat = not any(isinstance(item, list | dict) for item in items)
        rows = _cut(items, breaks)
        return rows if flat and len(rows) > 1 and (semicolons or depth == 1) else items

    def pairs(self, keys: list[Any], items: list[Any]) -> list[Any]:
        """A dictionary from (tail, head) to cost, as a list of records."""
        if len(keys) != len(items) or not all(isinstance(k, list) and len(k) == 2 for k in keys):
            raise InputError("A dictionary must go from cities, or pairs of cities, to costs.")
        return [{"from": v, "to": w, "cost": c} for (v, w), c in zip(keys, items, strict=True)]

    def check_cities(self, items: list[Any], breaks: list[int]) -> None:
        """A list longer than the limit can only be one of arcs, each of which names a city."""
        rows = items if isinstance(items[-1], list | dict) else _cut(items, breaks)
        if all(isinstance(row, list) and row for row in rows):
            self.limits.check_cities(max(1, *(len(row) - 1 for row in rows)), or_more=True)
            if len(rows) > self.limits.cities + 1:
                table = Table([Row(k, [str(c) for c in row[:20]]) for k, row in enumerate(rows)])
                check_long_table(table, self.limits)


def _cut(items: list[Any], breaks: list[int]) -> list[list[Any]]:
    edges = [0, *breaks, len(items)]
    return [items[start:end] for start, end in pairwise(edges) if start < end]
