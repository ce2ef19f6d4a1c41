"""The graph of each kind of step. Importing a module registers its pictures."""

from atsp_ui.pictures import cover, cycle_covers, lp, reduction, svensson
from atsp_ui.pictures.marks import Picture
from atsp_ui.pictures.sketch import Sketch, draw
from atsp_ui.view import View

__all__ = ["cover", "cycle_covers", "lp", "picture_of", "reduction", "svensson"]


def picture_of(view: View) -> Picture:
    sketch = Sketch(view)
    draw(view.step.data, sketch)
    return sketch.picture()
