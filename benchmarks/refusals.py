"""How long a file past a limit takes to be refused: `python -m benchmarks.refusals`."""

import io
import json
import time
import zipfile
from collections.abc import Callable

import openpyxl

from atsp_core import InputError
from atsp_core.formats import read

_NEARLY_20_MB = 19_000_000


def _rows(size: int, separator: str) -> list[str]:
    cities = range(size)
    return [separator.join(f"{v * size + w}.5" for w in cities) for v in cities]


def _workbook(size: int) -> bytes:
    book, content = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for v in range(size):
        sheet.append([abs(v - w) * 7 for w in range(size)])
    book.save(content)
    return content.getvalue()


def _swollen_workbook() -> bytes:
    content = io.BytesIO(_workbook(2))
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 70 * 2**20)
    return content.getvalue()


def _arcs(form: str) -> str:
    return "".join(form.format(v, w) for v in range(700) for w in range(700))


# Each file, and what its refusal must say.
FILES: dict[str, tuple[Callable[[], str | bytes], str]] = {
    "21 MB": (lambda: "1," * 11 * 2**20, "limit of 20 MB"),
    "DIMENSION: 1000000000": (
        lambda: "DIMENSION: 1000000000\nEDGE_WEIGHT_SECTION\n" + "1 " * (_NEARLY_20_MB // 2),
        "limit is 500",
    ),
    "a first line of 1000000000": (lambda: "1000000000\n0 1\n1 0", "limit is 500"),
    "1e999999999 at the end of 500 cities": (
        lambda: "\n".join(_rows(500, ",")).replace(",249998.5", ",1e999999999"),
        "exponent",
    ),
    "a number of 100,000 digits": (lambda: f"0,{'7' * 100_000}\n1,0", "3000 digits"),
    "a number of 19 MB": (lambda: f"0 {'7' * _NEARLY_20_MB}\n1 0", "3000 digits"),
    "one line of 19 MB": (lambda: "1," * (_NEARLY_20_MB // 2), "limit is 500"),
    "19 MB of lines": (lambda: "1\n" * (_NEARLY_20_MB // 2), "lines"),
    "CSV, 501 cities": (lambda: "\n".join(_rows(501, ",")), "limit is 500"),
    "CSV, 1400 cities": (lambda: "\n".join(_rows(1400, ",")), "limit is 500"),
    "edges, 700 cities": (lambda: _arcs("stop {},stop {},5\n"), "limit is 500"),
    "coordinates, 500,000 cities": (
        lambda: "name,x,y\n" + "".join(f"c{k},1,2\n" for k in range(500_000)),
        "limit is 500",
    ),
    "NumPy, 1400 cities": (lambda: "[[" + "]\n [".join(_rows(1400, " ")) + "]]", "limit is 500"),
    "Python, 700 cities": (lambda: "[" + _arcs("('s{}', 's{}', 5), ") + "]", "limit is 500"),
    "MATLAB, 1400 cities": (lambda: "D = [" + ";".join(_rows(1400, " ")) + "]", "limit is 500"),
    "JSON, 1400 cities": (lambda: "[[" + "],[".join(_rows(1400, ",")) + "]]", "limit is 500"),
    "JSON arcs, 700 cities": (lambda: "[" + _arcs('["s{}","s{}",5],')[:-1] + "]", "limit is 500"),
    "JSON, a million cities": (
        lambda: json.dumps({"cities": list(range(10**6)), "arcs": []}),
        "limit is 500",
    ),
    "JSON, 6 million lists": (lambda: "[" + "[]," * 6_000_000 + "[]]", "lists or objects"),
    "JSON, nested": (lambda: "[" * _NEARLY_20_MB, "nested too deeply"),
    "Python, nested": (lambda: "d = " + "(" * 100_000, "nested too deeply"),
    "GraphML, nested": (lambda: "<graphml>" + "<a>" * 100_000, "nested too deeply"),
    "GraphML, 900,000 nodes": (
        lambda: "<graphml><graph>" + "".join(f'<node id="{k}"/>' for k in range(900_000)),
        "limit is 500",
    ),
    "workbook, 501 cities": (lambda: _workbook(501), "limit is 500"),
    "workbook that unpacks to 70 MB": (_swollen_workbook, "limit is 60 MB"),
}


def refusal(content: str | bytes) -> str:
    try:
        read(content.encode() if isinstance(content, str) else content, "file")
    except InputError as error:
        return str(error)
    return ""


def main() -> None:
    for name, (make, cause) in FILES.items():
        content, start = make(), time.perf_counter()
        message = refusal(content)
        verdict = "" if cause in message else f"WRONG: {message[:200] or 'it was read'}"
        print(f"{name:<42}{time.perf_counter() - start:5.2f} s  {verdict}", flush=True)


if __name__ == "__main__":
    main()
