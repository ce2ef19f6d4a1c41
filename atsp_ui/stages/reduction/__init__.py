"""Algorithm 1 and the tour (Section 4)."""

from atsp_ui.stages.reduction import backbone, pseudocode, recursion

__all__ = ["backbone", "pseudocode", "recursion"]
