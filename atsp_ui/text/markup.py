"""Markup is trusted text in which `$…$` is a formula, in the notation of `tex.py`.

Names and numbers enter markup only as sealed pieces, which are never interpreted, so a city may be
called `$a$` or `<b>`. A formula leaves here as its TeX and its plain text, and `formulas.js` has
KaTeX set it.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from html import escape

from atsp_ui.text.glossary import SYMBOLS
from atsp_ui.text.numbers import full, short
from atsp_ui.text.tex import ALIGN, NUMBER, ROW, tex

_OPEN, _CLOSE = "\x02", "\x03"
_HTML = re.compile(f"{_OPEN}(?!#)([^{_CLOSE}]*){_CLOSE}")
_NUMBER = re.compile(NUMBER)
_NEARLY = re.compile("(?<![<>])= ≈")
_UNSAFE = re.compile(r"[\x00-\x1f$]")
_SUBSCRIPT = re.compile(r"_(?:\[(\d+)\]|([\dei]))")
_LOWERED = str.maketrans("0123456789ei", "₀₁₂₃₄₅₆₇₈₉ₑᵢ")
_SPOKEN = str.maketrans({"[": "(", "]": ")", "-": "−", ROW: " ", ALIGN: None})


def seal(html: str) -> str:
    return f"{_OPEN}{html}{_CLOSE}"


def plain(text: str) -> str:
    """Return HTML that shows exactly this text."""
    return _UNSAFE.sub(lambda match: f"&#{ord(match[0])};", escape(text))


def number(value: Fraction | int) -> str:
    """Return a sealed number: a fraction, or a decimal with the exact value on hover."""
    text = short(value)
    if text.startswith("≈"):
        return "≈" + seal(f"#{text[1:]}|{full(value).removesuffix(text).strip()}")
    return seal(f"#{text}")


def display(*rows: str) -> str:
    """Return a formula on lines of its own, which are aligned at their `&`."""
    return "$" + "".join(ROW + row.replace("&", ALIGN) for row in rows) + "$"


def pointer(text: str, cities: Iterable[int], kind: str = "cities") -> str:
    """Return a sealed name that lights up its cities, or its arc, in the picture."""
    listed = ",".join(map(str, cities))
    return seal(f'<span class="ref" data-{kind}="{listed}">{plain(text)}</span>')


def toned(markup: str, tone: str) -> str:
    """Colour some words like the marks that they describe, and light those up on hover."""
    return seal(f'<span data-tone="{tone}">') + markup + seal("</span>")


def link(sentence: str, target: str) -> str:
    """A sentence that leads to another run. An exported file hides it."""
    return seal(
        f'<a class="elsewhere" href="{escape(target)}" target="_blank">{plain(sentence)}.</a>'
    )


@lru_cache(maxsize=4096)
def typeset(markup: str) -> str:
    """Return the HTML of some markup."""
    parts = _NEARLY.sub("≈ ", markup).split("$")
    if len(parts) % 2 == 0:
        raise ValueError(f"A formula is not closed in {markup!r}.")
    html = []
    for place, part in enumerate(parts):
        for k, piece in enumerate(_HTML.split(part)):
            html.append(piece if k % 2 else _formula(piece) if place % 2 else _prose(piece))
    return "".join(html)


def symbols_in(html: str) -> list[str]:
    """Return the glossary symbols in typeset text, in order of appearance."""
    symbols = list(SYMBOLS)
    return [symbols[int(k)] for k in dict.fromkeys(re.findall(r"htmlData\{symbol=(\d+)", html))]


def _prose(text: str) -> str:
    def shown(match: re.Match[str]) -> str:
        return match["short"] if match[0][2:-1].isdecimal() else _formula(match[0])

    return _NUMBER.sub(shown, escape(text, quote=False))


@lru_cache(maxsize=4096)
def _formula(formula: str) -> str:
    if not formula:
        return ""
    text = _NUMBER.sub(r"\g<short>", formula).replace("<=", "≤").replace(">=", "≥")
    text = _SUBSCRIPT.sub(lambda match: (match[1] or match[2]).translate(_LOWERED), text)
    classes = "math display" if formula.startswith(ROW) else "math"
    return (
        f'<span class="{classes}" data-tex="{escape(tex(formula))}">'
        f"{escape(text.translate(_SPOKEN))}</span>"
    )
