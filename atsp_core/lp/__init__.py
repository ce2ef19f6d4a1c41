"""Lemma 1: optimal solutions of (ATSP LP) and (ATSP DUAL), the dual with laminar support."""
