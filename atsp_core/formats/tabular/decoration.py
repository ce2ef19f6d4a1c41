"""What is drawn around and between a printed table's cells. Every line keeps its number."""

import re

from atsp_core.formats.reading import Reading

_RULE = re.compile(
    r"^(?=.*(?:[-=_~]{3}|[─━═]|:-|-:|\|-+\|))[-=_~+:| \t\u2500-\u257f]+$", re.MULTILINE
)
_BOLD = re.compile(r"(?<![^\s|])(\*\*|__|`)([^|\n,;\t]+?)\1(?![^\s|])")
_ARROW = re.compile(
    r"^ *(?P<tail>[^\t\n,;]{1,99}?) *(?P<both>[<←]?)(?:-{1,2}>|=>|→|⟶|(?P<line>↔| -- )) *"
    r"(?P<head>[^\t\n,;]{1,99}?)(?:[\t :=,;(]+(?P<cost>[-0-9][^\s()]*)\)?)?[ ;]*$",
    re.MULTILINE,
)
_LATEX = {
    r"\\(begin|end)\{\w+\*?\}(\[\w+\]|\{.*?\}(?!\S))*|\\(caption|label|c(mid)?(line|rule))\{.*": "",
    r"\\(hline|toprule|midrule|bottomrule|centering|left.|right.)|\\\\|\\[][]|\$|\t": "",
    r"\\(?:text|math)\w*\{([^{}]*)\}": r"\1",
    r"\\infty": "inf",
    r"(?<!\\)&": "\t",
}


def undecorated(text: str, reading: Reading) -> str:
    """Take off rules, borders, bold marks and LaTeX, and turn `A -> B: 5` into cells."""
    start = text[:5000]
    if re.search(r"\\begin\{\w*(tabular|array|matrix)", start):
        reading.notes.append("The LaTeX around the cells was ignored.")
        for sign, plain in _LATEX.items():
            text = re.sub(sign, plain, text)
    if _RULE.search(start) or re.search("[│┃║]", start):
        text = re.sub("[│┃║┆]", "|", _RULE.sub("", text))
    if "|" in start:
        text = _BOLD.sub(r"\2", text)
    if 2 * len(_ARROW.findall(start)) > len(re.findall(r"\S.*", start)):
        text = _ARROW.sub(_arc_cells, text)
    return text


def _arc_cells(arrow: re.Match[str]) -> str:
    way = "undirected" if arrow["both"] or arrow["line"] else "directed"
    return "\t".join(filter(None, [arrow["tail"], arrow["head"], arrow["cost"], way]))
