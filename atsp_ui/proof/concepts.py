"""The terms of the Concepts page. Each is explained by a record, and drawn by a step."""

from typing import NamedTuple

from atsp_ui.proof.catalogue import BY_NUMBER


class Concept(NamedTuple):
    """`move` counts from 1, and 0 is the claim."""

    term: str
    statement: int
    move: int
    kind: str

    @property
    def text(self) -> str:
        record = BY_NUMBER[self.statement]
        return record.moves[self.move - 1].text if self.move else record.claim

    @property
    def sample(self) -> str:
        return BY_NUMBER[self.statement].sample


CONCEPTS = {
    "From the LP to a laminar family": (
        Concept("Tour", 46, 0, "tour"),
        Concept("The LP", 1, 1, "lp_optimum"),
        Concept("Tolls and worth", 1, 2, "laminar_dual"),
        Concept("Strongly laminar instance", 4, 0, "strongly_laminar"),
    ),
    "Backbone and recursion": (
        Concept("Nice path", 6, 0, "nice_path"),
        Concept("Backbone", 11, 0, "backbone"),
        Concept("Vertebrate pair", 8, 0, "vertebrate_pair"),
        Concept("Lifting", 10, 2, "lift"),
    ),
    "Subtour Cover": (
        Concept("Cover", 15, 0, "cover"),
        Concept("Forward, backward, neutral", 17, 1, "ranks"),
        Concept("Split graph", 17, 3, "split_graph"),
        Concept("Witness flow", 19, 0, "witness_flow"),
    ),
    "Svensson's algorithm": (
        Concept("Budget", 33, 1, "budgets"),
        Concept("Start and index", 33, 2, "initialization"),
        Concept("Extension", 43, 1, "extend"),
        Concept("Restart and potential", 40, 0, "restart"),
    ),
}
