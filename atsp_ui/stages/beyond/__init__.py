"""Paths, Remark 14 and node weights: their own steps, and what they change in the others."""

from atsp_ui.stages.beyond import node_weights, paths, pseudocode, remark14

__all__ = ["node_weights", "paths", "pseudocode", "remark14"]
