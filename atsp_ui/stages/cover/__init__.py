"""Subtour Cover (Section 5)."""

from atsp_ui.stages.cover import concepts, pseudocode, rounding, split_graph, witness_flow

__all__ = ["concepts", "pseudocode", "rounding", "split_graph", "witness_flow"]
