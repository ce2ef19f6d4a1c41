"""The instances in sample_instances/."""

from functools import cache

from atsp_core import InputError, Instance, load, solve
from atsp_core.errors import quoted
from atsp_ui.home import HOME
from atsp_ui.story.view import Story

DEFAULT_SAMPLE = "whole-story"


@cache
def samples() -> dict[str, Instance]:
    """The samples by name: the default first, the others from small to large."""
    found = {file.stem: load(file) for file in (HOME / "sample_instances").glob("*.json")}
    order = sorted(found, key=lambda name: (name != DEFAULT_SAMPLE, len(found[name].cities), name))
    return {name: found[name] for name in order}


def sample(name: str) -> Instance:
    if name not in samples():
        names = ", ".join(samples())
        raise InputError(f"There is no sample called {quoted(name)}. The samples are {names}.")
    return samples()[name]


@cache
def sample_story(name: str) -> Story:
    return Story(solve(sample(name)).steps)
