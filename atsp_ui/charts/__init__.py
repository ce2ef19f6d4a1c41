"""The chart of each kind of step. Importing a module registers its charts."""

from atsp_ui.charts import cover, cycle_covers, lp, reduction, svensson
from atsp_ui.charts.basics import Chart, plot
from atsp_ui.view import View

__all__ = ["Chart", "chart_of", "cover", "cycle_covers", "lp", "reduction", "svensson"]


def chart_of(view: View) -> Chart | None:
    return plot(view.step.data, view)
