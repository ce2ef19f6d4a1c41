"""Svensson's algorithm (Section 6)."""

from atsp_ui.stages.svensson import budgets, concepts, extension, pseudocode, restart

__all__ = ["budgets", "concepts", "extension", "pseudocode", "restart"]
