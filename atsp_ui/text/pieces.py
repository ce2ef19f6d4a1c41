"""Markup taken apart into words and formulas, for files that hold no HTML."""

import re
from html import unescape

from atsp_ui.text.markup import typeset

_PIECE = re.compile(r'<span class="math[^"]*" data-tex="([^"]*)">([^<]*)</span>|([^<]+)|<[^>]*>')


def pieces(markup: str) -> list[tuple[str, str]]:
    """Each piece as plain text, with KaTeX's source if it is a formula."""
    found = _PIECE.findall(typeset(markup))
    return [(unescape(formula or words), unescape(tex)) for tex, formula, words in found]


def spoken(markup: str) -> str:
    return "".join(text for text, _ in pieces(markup))
