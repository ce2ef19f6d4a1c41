"""Subtour Cover (Section 5)."""

from atsp_ui.stages.cover import pseudocode, rounding, split_graph, witness_flow

__all__ = ["pseudocode", "rounding", "split_graph", "witness_flow"]
