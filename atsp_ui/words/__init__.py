"""The caption of each kind of step. Importing a module registers its captions."""

from atsp_ui.view import View
from atsp_ui.words import cover, cycle_covers, lp, reduction, svensson
from atsp_ui.words.voice import Caption, Voice, narrate

__all__ = ["caption_of", "cover", "cycle_covers", "lp", "reduction", "svensson"]


def caption_of(view: View) -> Caption:
    return narrate(view.step.data, Voice(view))
