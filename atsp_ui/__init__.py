"""The app: from a trace to pictures and words, the player, and the command line.

`show` is public (docs/interfaces.md). The submodules are internal.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from atsp_ui.notebook import Player


def show(run_or_source: object, *, height: int = 640) -> "Player":
    """Return the player for a notebook's cell, `height` pixels tall.

    It plays a `Run`, an `Instance`, whatever `atsp_core.load` takes, or a lesson by file or name.
    """
    from atsp_ui.notebook import player_for  # Slow, and every command imports this package.

    return player_for(run_or_source, height)
