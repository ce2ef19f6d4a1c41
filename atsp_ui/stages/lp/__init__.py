"""From the instance to a strongly laminar one (Section 3)."""

from atsp_ui.stages.lp import laminar, pseudocode, relaxation

__all__ = ["laminar", "pseudocode", "relaxation"]
