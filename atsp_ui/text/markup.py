"""Typesetting. Markup is trusted text in which `$…$` is a formula, with `_` and `^` for scripts.

A script is one character or `[several]`. Names and numbers enter markup only as sealed pieces of
HTML, which typesetting copies and never interprets, so a city may be called `$a$` or `<b>`.
"""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from html import escape

from atsp_ui.text.glossary import SYMBOLS
from atsp_ui.text.numbers import full, short

_OPEN, _CLOSE = "\x02", "\x03"
_PIECE = f"{_OPEN}[^{_CLOSE}]*{_CLOSE}"
_LETTER = "[A-Za-zα-ωΦℓŴ][\u0303\u0304]?[′*⁺⁻]?"
_SCRIPT = rf"\[(?:[^][]|\[[^]]*\])*\]|{_PIECE}|\w"
_TOKEN = re.compile(
    rf"(?P<piece>{_PIECE})|(?P<ratio>(?<![\d.])\d+/\d+(?![\d.]))"
    rf"|(?P<base>[A-Za-z]{{2,}}|{_LETTER}|Σ)(?:_(?P<sub>{_SCRIPT}))?"
    rf"|\^(?P<sup>{_SCRIPT})|(?P<other><=|>=|.)",
    re.DOTALL,
)
_SIGNS = {"<=": "≤", ">=": "≥", "-": "−"}
_ACCENTS = {"\u0303": "tilde", "\u0304": "macron"}
_UNSAFE = re.compile(r"[\x00-\x1f$]")


def seal(html: str) -> str:
    return f"{_OPEN}{html}{_CLOSE}"


def plain(text: str) -> str:
    """Return HTML that shows exactly this text."""
    return _UNSAFE.sub(lambda match: f"&#{ord(match[0])};", escape(text))


def number(value: Fraction | int) -> str:
    """Return a sealed number: a stacked fraction, or a decimal with the exact value on hover."""
    text = short(value)
    if "/" in text:
        return seal("−" * (value < 0) + _stacked(text.lstrip("−")))
    if text.startswith("≈"):
        return "≈" + seal(f'<span data-tip="{full(value)}">{text[1:]}</span>')
    return seal(text)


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
    parts = markup.split("$")
    if len(parts) % 2 == 0:
        raise ValueError(f"A formula is not closed in {markup!r}.")
    html = (
        f'<span class="math">{_formula(part)}</span>' if k % 2 else _prose(part)
        for k, part in enumerate(parts)
    )
    return "".join(html).replace("= ≈", "≈ ")


def symbols_in(html: str) -> list[str]:
    """Return the glossary symbols in typeset text, in order of appearance."""
    return list(dict.fromkeys(re.findall(r'data-symbol="([^"]+)"', html)))


def _prose(text: str) -> str:
    pieces = re.split(f"({_PIECE})", text)
    return "".join(p[1:-1] if k % 2 else escape(p, quote=False) for k, p in enumerate(pieces))


def _stacked(ratio: str) -> str:
    top, bottom = (f"<span>{part}</span>" for part in ratio.split("/"))
    return f'<span class="frac">{top}<span class="unseen">/</span>{bottom}</span>'


def _letter(symbol: str) -> str:
    """Text fonts lack combining accents, so the style sheet draws them."""
    if symbol[1:2] not in _ACCENTS:
        return f"<i>{symbol}</i>"
    classes = _ACCENTS[symbol[1]] + " low" * (symbol[0] == "z")
    return (
        f'<i class="{classes}">{symbol[0]}<span class="unseen">{symbol[1]}</span></i>{symbol[2:]}'
    )


def _formula(text: str) -> str:
    return "".join(map(_token, _TOKEN.finditer(text)))


def _token(match: re.Match[str]) -> str:
    if match["piece"]:
        return match["piece"][1:-1]
    if match["ratio"]:
        return _stacked(match["ratio"])
    if match["sup"]:
        return f"<sup>{_script(match['sup'])}</sup>"
    if not match["base"]:
        return escape(_SIGNS.get(match["other"], match["other"]))
    base, sub = match["base"], match["sub"]
    upright = base == "Σ" or re.match("[A-Za-z]{2}", base)
    html = base if upright else _letter(base)
    symbol = _symbol(base, sub)
    if symbol not in SYMBOLS:
        return html + (f"<sub>{_script(sub)}</sub>" if sub else "")
    if sub:
        html += f"<sub>{re.sub(' data-symbol=.[^>]*', '', _script(sub))}</sub>"
    return f'<span data-symbol="{symbol}">{html}</span>'


def _symbol(base: str, sub: str | None) -> str:
    """D_W, W_i, a_i, F_i and P_i mean something else than D, W, a, F and P."""
    if sub and base == "D" and not sub.strip("[]").isdecimal():
        return "D_W"
    numbered = sub and re.fullmatch(r"i|\d+", sub.strip("[]"))
    return f"{base}_i" if numbered and f"{base}_i" in SYMBOLS else base


def _script(script: str) -> str:
    return _formula(script[1:-1] if script.startswith("[") else script)
