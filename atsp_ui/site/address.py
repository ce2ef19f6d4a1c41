"""What a Walkthrough URL asks for. A request that cannot be met raises `InputError`."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from atsp_core import InputError
from atsp_core.constants import parse_epsilon
from atsp_core.errors import quoted
from atsp_ui.site.library import Source, find_upload, samples


def source_asked(query: Mapping[str, str], own_upload: Source | None) -> Source | None:
    if "sample" in query:
        if query["sample"] not in samples():
            raise InputError(
                f"There is no sample called {quoted(query['sample'])}. "
                f"The samples are {', '.join(samples())}."
            )
        return samples()[query["sample"]]
    if "upload" not in query:
        return None
    if own_upload and own_upload.key == query["upload"]:
        return own_upload
    if found := find_upload(query["upload"]):
        return found
    raise InputError("The server no longer holds that upload. Upload it again under Instances.")


def epsilon_asked(query: Mapping[str, str], source: Source) -> Fraction:
    return parse_epsilon(query.get("epsilon") or source.instance.epsilon or 1)


def step_asked(query: Mapping[str, str], kinds: Sequence[str]) -> int:
    """`step=K` counts from 0. `kind=NAME` asks for the first step of that kind."""
    if "kind" in query:
        if query["kind"] not in kinds:
            raise InputError(f"This run has no step of kind {quoted(query['kind'])}.")
        return kinds.index(query["kind"])
    text = query.get("step", "0")
    if not (text.isascii() and text.isdecimal() and len(text) < 10 and int(text) < len(kinds)):
        raise InputError(
            f"There is no step {quoted(text)}: this run has steps 0 to {len(kinds) - 1}."
        )
    return int(text)
