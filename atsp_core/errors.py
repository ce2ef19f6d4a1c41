"""The errors that stop a load or a run."""


class InputError(ValueError):
    """The input was refused. The message names the cause."""


class SolverError(RuntimeError):
    """A stage could not produce what the paper says exists. This is a bug, not bad input."""


def quoted(value: object, limit: int = 60) -> str:
    """Quote a piece of the user's input for a message, shortened if it is long."""
    text = str(value).encode("utf-8", "replace").decode()
    return f'"{text}"' if len(text) <= limit else f'"{text[:limit]}…"'


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
