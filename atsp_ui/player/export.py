"""The whole walkthrough as one HTML file, which needs neither Python nor a network."""

import json
import re

from atsp_ui.player.assets import SCRIPTS, STYLES, bundles, static
from atsp_ui.text.markup import plain
from atsp_ui.text.names import isolated


def standalone_html(film: str, title: str) -> str:
    """`film` is JSON. The bundles go in whole, with their licence notices."""
    data = f'{{"film":{film},"template":{json.dumps(static("player.html"))}}}'.replace(
        "<", r"\u003c"
    )
    heading = plain(isolated(title))
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{heading} · ATSP Explorer</title>
<style>{static(*STYLES, "standalone.css")}</style>
</head>
<body>
<h1>{heading}</h1>
<main></main>
<footer>Made with ATSP Explorer. Includes vis-network (Apache 2.0 or MIT) and plotly.js (MIT),
whose notices are in this file's source.</footer>
<script type="application/json" id="walkthrough">{data}</script>
{_script(bundles()["vis"])}
{_script(static(*SCRIPTS, "standalone.js"))}
{_script(bundles()["Plotly"])}
</body>
</html>
"""


def _script(source: str) -> str:
    """Escape the `<` that would end the element early; in a string or pattern it means the same."""
    return "<script>" + re.sub(r"(?i)<(?=/script|!--)", r"\\x3c", source) + "</script>"
