"""What keeps a drawing from being an instance, in a sentence and as marks on the drawing."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from atsp_core import InputError, Instance
from atsp_core.choices import listed
from atsp_core.formats.reading import Reading
from atsp_ui.drawing.preview import dead_ends
from atsp_ui.site.instances.draft import Draft
from atsp_ui.text.names import quotes_isolated


@dataclass
class Verdict:
    """`faults` and `roles` are a few words, under a city's id or an arc's two, as in "3 0"."""

    words: str
    ready: bool = False
    faults: dict[str, str] = field(default_factory=dict)
    roles: dict[str, str] = field(default_factory=dict)


def verdict_on(draft: Draft) -> Verdict:
    if not draft.names:
        return Verdict("")
    outcome, ends = draft.outcome(), draft.path_ends
    words, faults = outcome.problem, dict(_misread(draft))
    if not words:
        words = f"It has a {'path' if ends else 'tour'} through all cities. Walk through it below."
    elif outcome.instance:
        sentence, stranded = _stranded(outcome.instance)
        words = sentence or words
        faults |= {str(draft.ids[row]): fault for row, fault in stranded.items()}
    roles = {
        str(draft.ids[row]): role for row, role in zip(ends or (), ("start", "end"), strict=False)
    }
    return Verdict(quotes_isolated(words), not outcome.problem, faults, roles)


def _misread(draft: Draft) -> Iterator[tuple[str, str]]:
    for row, city in enumerate(draft.ids):
        try:
            draft.check_name(row)
        except InputError:
            yield str(city), "needs its own name"
    for v, w in draft.arcs:
        key = f"{draft.ids[v]} {draft.ids[w]}"
        try:
            if not draft.costs([(v, w)], Reading("")):
                yield key, "no arc"
        except InputError:
            yield key, "not a cost"


def _stranded(instance: Instance) -> tuple[str, dict[int, str]]:
    """Judge from a path's ends, or for a tour from the largest group that hangs together."""
    groups = dead_ends(instance)
    beyond = {city: far for group, far in groups for city in group}
    home = min(max((group for group, _ in groups), key=lambda group: (len(group), -min(group))))
    start, end = instance.ends or (home, home)
    unreached, stuck = beyond[start], {city for city, far in beyond.items() if end in far}
    goal, trap = ("path", "dead end") if instance.is_path else ("tour", "no way back")
    causes = [
        f"{listed(instance, these)} cannot reach {listed(instance, those)}."
        for these, those in (([start], unreached), (stuck, [end]))
        if these and those
    ]
    faults = dict.fromkeys(unreached, "unreachable") | dict.fromkeys(stuck, trap)
    faults |= dict.fromkeys(unreached & stuck, "cut off")
    return " ".join([f"No {goal} yet:", *causes]) if causes else "", faults
