"""Users' names as they are shown. Files keep them as they were given.

A browser lays out neighbouring right-to-left names as one phrase, so that A→B reads as B→A. Each
such name is therefore put between Unicode's isolates, which work in HTML, SVG and a canvas alike.
"""

import re
from unicodedata import bidirectional

_OPEN, _CLOSE = "\N{FIRST STRONG ISOLATE}", "\N{POP DIRECTIONAL ISOLATE}"
_CONTROLS = re.compile("[\u202a-\u202e\u2066-\u2069]")
_QUOTED = re.compile(r'(?<!\w)"(.*?)"(?!\w)', re.DOTALL)


def isolated(name: str) -> str:
    """Return a name that cannot reorder the text around it.

    Its own controls of direction and its line ends could close the isolate early, so they go.
    """
    name = bare(name)
    if not {"R", "AL", "AN"} & set(map(bidirectional, name)):
        return name
    return _OPEN + "".join(" " if bidirectional(c) == "B" else c for c in name) + _CLOSE


def quotes_isolated(message: str) -> str:
    """Isolate what a message quotes of the user's input."""
    return _QUOTED.sub(lambda quote: f'"{isolated(quote[1])}"', bare(message))


def bare(text: str) -> str:
    """Return the text without its isolates, which take no room."""
    return _CONTROLS.sub("", text)


def shortened(text: str, most: int) -> str:
    """Cut a text to `most` characters, and close the isolate that the cut falls in."""
    if len(bare(text)) <= most:
        return text
    places = [k for k, c in enumerate(text) if not _CONTROLS.match(c)]
    kept = text[: places[most - 1]] + "…"
    return kept + _CLOSE * (kept.count(_OPEN) - kept.count(_CLOSE))
