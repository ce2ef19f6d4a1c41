"""Svensson's algorithm (Section 6)."""

from atsp_ui.stages.svensson import budgets, extension, pseudocode, restart

__all__ = ["budgets", "extension", "pseudocode", "restart"]
