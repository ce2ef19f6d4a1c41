"""One frozen dataclass for each kind of step. docs/trace.md describes their fields."""
