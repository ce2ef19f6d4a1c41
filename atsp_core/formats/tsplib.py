"""TSPLIB files with an explicit full matrix. Row is from, column is to."""

import re
from fractions import Fraction

from atsp_core.basics import Arc
from atsp_core.errors import InputError, quoted
from atsp_core.exact import parse_number
from atsp_core.instance import Instance
from atsp_core.validation import check_size

_HEADERS = (
    "NAME|TYPE|COMMENT|DIMENSION|CAPACITY|EDGE_WEIGHT_TYPE|EDGE_WEIGHT_FORMAT|EDGE_DATA_FORMAT|"
    "NODE_COORD_TYPE|DISPLAY_DATA_TYPE"
)
_KEYWORD = re.compile(rf"\s*({_HEADERS}|[A-Z_]+_SECTION|EOF)\b\s*:?(.*)", re.IGNORECASE)
_NO_COST = re.compile(r"inf(inity)?|nan|[-x∞]", re.IGNORECASE)  # As people fill a diagonal.
_DRAWING = {"DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"}

_Lines = list[tuple[int, list[str]]]  # Each line's number and words.


def looks_like_tsplib(text: str) -> bool:
    return any(_KEYWORD.match(line) for line in text.lstrip().split("\n", 20)[:20])


def read_tsplib(text: str, name: str, max_cities: int) -> Instance:
    header, sections, notes = _split(text)
    _refuse_other_problems(header, sections)
    if not re.fullmatch(r"\d{1,18}", header.get("DIMENSION", ""), re.ASCII):
        found = quoted(header["DIMENSION"]) if "DIMENSION" in header else "missing"
        raise InputError(f"DIMENSION must be the number of cities, but it is {found}.")
    size = int(header["DIMENSION"])
    check_size(size, max_cities)
    if "EDGE_WEIGHT_SECTION" not in sections:
        raise InputError("The file has no EDGE_WEIGHT_SECTION. It may be truncated.")
    notes += [f"{section} was not used." for section in sorted(_DRAWING & sections.keys())]
    lengths = [len(words) for _, words in sections["EDGE_WEIGHT_SECTION"] if words]
    if len(lengths) == size and len(set(lengths)) > 2:
        notes.append("The matrix's lines differ in length. It was read as one stream of numbers.")
    return Instance(
        name=header.get("NAME") or name,
        cities=[str(city) for city in range(1, size + 1)],
        costs=_costs(sections["EDGE_WEIGHT_SECTION"], size),
        description=header.get("COMMENT", ""),
        notes=notes,
    )


def _split(text: str) -> tuple[dict[str, str], dict[str, _Lines], list[str]]:
    header: dict[str, str] = {}
    sections: dict[str, _Lines] = {}
    notes = []
    section: _Lines | None = None
    lines = re.sub(r"(?<=\d)[ \t]+EOF\s*\Z", "", text).split("\n")
    for number, line in enumerate(lines, 1):
        keyword = _KEYWORD.match(line)
        key, rest = (keyword[1].upper(), keyword[2].strip()) if keyword else ("", line)
        if key == "EOF":
            if "".join(lines[number:]).strip():
                notes.append(f"The text after EOF in line {number} was ignored.")
            break
        if key == "COMMENT":
            header[key] = f"{header.get(key, '')} {rest}".strip()
        elif key in sections or header.get(key, rest) != rest:
            raise InputError(f"Line {number} gives {key} a second time.")
        elif key.endswith("_SECTION"):
            section = sections[key] = [(number, rest.split())]
        elif key:
            header[key] = rest
        elif section is not None:
            section.append((number, line.split()))
        elif line.strip():
            notes.append(f"Line {number} is no TSPLIB header, and was ignored: {quoted(line)}.")
    return header, sections, notes


def _refuse_other_problems(header: dict[str, str], sections: dict[str, _Lines]) -> None:
    supported = {
        "TYPE": ("ATSP", "TSP"),
        "EDGE_WEIGHT_TYPE": ("EXPLICIT",),
        "EDGE_WEIGHT_FORMAT": ("FULL_MATRIX",),
    }
    for key, values in supported.items():
        if header.get(key) and header[key].split()[0].upper() not in values:
            raise InputError(
                f"{key} {quoted(header[key])} is not supported: it must be {' or '.join(values)}."
            )
    for section in sections:
        if section not in ("EDGE_WEIGHT_SECTION", *_DRAWING):
            raise InputError(f"{section} is not supported. The costs go in EDGE_WEIGHT_SECTION.")


def _costs(lines: _Lines, size: int) -> dict[Arc, Fraction]:
    found = sum(len(words) for _, words in lines)
    if found != size * size:
        for number, words in lines:
            for word in dict.fromkeys(words):
                if not _NO_COST.fullmatch(word):
                    parse_number(word, f"A word in line {number}")
        cause = "The file may be truncated." if found < size * size else "Check DIMENSION."
        raise InputError(
            f"DIMENSION {size} needs {size * size} numbers in EDGE_WEIGHT_SECTION, "
            f"but there are {found}. {cause}"
        )
    costs: dict[Arc, Fraction] = {}
    known: dict[str, Fraction] = {}
    first_word = next(words[0] for _, words in lines if words)
    cells = ((number, word) for number, words in lines for word in words)
    for place, (number, word) in enumerate(cells):
        row, column = divmod(place, size)
        if row != column:
            if word not in known:
                what = f"The cost in row {row + 1}, column {column + 1} (line {number})"
                known[word] = parse_number(word, what)
            costs[row, column] = known[word]
        elif place == found - 1 and word.isalpha() and word.upper() != first_word.upper():
            # A closing word such as END must not stand in for a number that is missing.
            parse_number(word, f"The last entry of the matrix (line {number})")
    return costs
