"""The repeated cycle covers, for comparison."""

from atsp_ui.stages.cycle_covers import pseudocode, rounds

__all__ = ["pseudocode", "rounds"]
