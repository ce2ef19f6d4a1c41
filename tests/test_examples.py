"""The five-line examples of docs/interfaces.md, which test_install.py also runs from a wheel."""

import re

from tests.support import ROOT

_MANUAL = (ROOT / "docs" / "interfaces.md").read_text("utf-8")
_BLOCKS = re.findall(r"(?s)### [^\n]+\n\n```python\n(.*?)\n```", _MANUAL)
# A notebook asks the value of a cell's last line for its HTML.
EXAMPLES = re.sub(r"(?m)^atsp_ui\.show.*", r"print(\g<0>._repr_html_()[:7])", "\n".join(_BLOCKS))
PRINTED = [*re.findall(r"  # (.*)", EXAMPLES), "<iframe"]


def test_the_examples_print_what_their_comments_say(capsys, monkeypatch, tmp_path):
    assert [len(block.splitlines()) for block in _BLOCKS] == [5, 5, 5]
    monkeypatch.chdir(tmp_path)
    exec(EXAMPLES, {})
    assert capsys.readouterr().out.splitlines() == PRINTED
