"""Finding one's way in a trace: stages, breadcrumbs, debugger jumps, key steps and events."""

from collections.abc import Sequence
from itertools import takewhile

from atsp_core import Step
from atsp_core.events import call_depth, events_of
from atsp_core.snapshots.base import Frame
from atsp_core.snapshots.reduction import Call
from atsp_ui.view import Story

STAGES = {
    "LP": "muted",
    "Laminar dual": "brown",
    "Strongly laminar": "olive",
    "Backbone": "backbone",
    "Svensson": "held",
    "Subtour Cover": "upper",
    "Lift and recurse": "focus",
    "Tour": "ink",
}
_CYCLE_COVER_STAGES = {"Cheapest paths": "muted", "Cycle covers": "focus", "Tour": "ink"}
EVENT_NAMES = {
    "uncross": "Uncrossing",
    "shrink": "A set shrinks",
    "subtour_cover": "Subtour Cover",
    "witness_on_neutral": "Witness flow on neutral arcs",
    "proper_first_component": "Ŵᵢ smaller than Wᵢ",
    "repair_path": "Repair path",
    "restart_2a": "Restart by 2a",
    "restart_2b": "Restart by 2b",
    "knapsack_keep": "The knapsack keeps a component",
    "cheap_cycle_3c": "Cheap cycle",
    "partial_extend_3d": "Partial extension",
    "recursion": "Recursive call",
}
_STAGE_OF_FRAME = {"laminar": 1, "strongly_laminar": 2, "call": 3, "svensson": 4, "cover": 5}
_STAGE_OF_KIND = {"no_cover": 5, "lift": 6, "recurse": 6, "union": 6, "tour": 7, "shortcut": 7}
_CYCLE_COVER_KINDS = {
    "distances": 0,
    "cycle_cover": 1,
    "representatives": 1,
    "joined_cycles": 2,
    "cycle_order": 2,
}
_STAGE_OF_KIND |= _CYCLE_COVER_KINDS
_KEY_KINDS = (
    *_CYCLE_COVER_KINDS,
    *("instance", "lp_optimum", "strongly_laminar", "backbone", "vertebrate_pair", "budgets"),
    *("split_graph", "witness_flow", "cover", "restart", "pair_solution", "recursion", "tour"),
)


def stage_of(step: Step) -> int:
    frames = [_STAGE_OF_FRAME[frame.kind] for frame in step.path if frame.kind in _STAGE_OF_FRAME]
    return _STAGE_OF_KIND.get(step.kind, frames[-1] if frames else 0)


def happenings(step: Step) -> list[str]:
    """The step's events, and `recursion` where it begins a recursive call."""
    recursion = isinstance(step.data, Call) and call_depth(step) > 1
    return [*dict.fromkeys(events_of(step)), *["recursion"] * recursion]


class Outline:
    def __init__(self, story: Story) -> None:
        self.story, self.steps = story, story.steps
        covers = self.steps[0].kind in _CYCLE_COVER_KINDS
        self.stage_tones = _CYCLE_COVER_STAGES if covers else STAGES
        self.stages = [stage_of(step) for step in self.steps]
        self._first: dict[tuple[Frame, ...], int] = {}
        self._last: dict[tuple[Frame, ...], int] = {}
        self._starts: dict[tuple[tuple[Frame, ...], int], int] = {}
        for index, step in enumerate(self.steps):
            for depth in range(len(step.path) + 1):
                self._first.setdefault(step.path[:depth], index)
                self._last[step.path[:depth]] = index
                self._starts.setdefault((step.path[:depth], self.stages[index]), index)

    def crumbs(self, index: int) -> list[tuple[str, int]]:
        """Each frame around the step, with its name and its first step."""
        path = self.steps[index].path
        starts = [self._first[path[: depth + 1]] for depth in range(len(path))]
        named = [
            (self._name(frame, start), start) for frame, start in zip(path, starts, strict=True)
        ]
        return [(name, start) for name, start in named if name]

    def stage_targets(self, index: int) -> list[int | None]:
        """Where each stage begins: in the step's own call, or from there in the calls around it."""
        path = self.steps[index].path
        calls = [path[:depth] for depth in range(call_depth(self.steps[index]), -1, -1)]
        targets: list[int | None] = []
        for stage in range(len(self.stage_tones)):
            starts = [self._starts[c, stage] for c in calls if (c, stage) in self._starts]
            targets.append(next((k for k in starts if k != index), next(iter(starts), None)))
        return targets

    def over(self, index: int) -> int:
        """The next step, or the one after the subroutine that the next step enters."""
        here, after = self.steps[index].path, self.steps[self._clamp(index + 1)].path
        shared = len(
            list(takewhile(lambda pair: pair[0] == pair[1], zip(here, after, strict=False)))
        )
        return self._clamp((self._last[after] if len(after) > shared else index) + 1)

    def out(self, index: int) -> int:
        """The first step after the innermost frame around this one."""
        return self._clamp(self._last[self.steps[index].path] + 1)

    def key_steps(self) -> list[int]:
        """The first step of each main kind, the first recursive call, and the end of the last."""
        firsts: dict[str, int] = {}
        for index, step in enumerate(self.steps):
            firsts.setdefault("recursion" if "recursion" in happenings(step) else step.kind, index)
        last_union = [k for k, step in enumerate(self.steps) if step.kind == "union"][-1:]
        return sorted([*(firsts[kind] for kind in _KEY_KINDS if kind in firsts), *last_union])

    def grouped_steps(self) -> list[int]:
        """One step for each run of one kind, and only the result of each later Subtour Cover."""
        kinds: Sequence[str] = [*(step.kind for step in self.steps), ""]
        first_cover = kinds.index("cover") if "cover" in kinds else len(kinds)
        return [
            index
            for index, kind in enumerate(kinds[:-1])
            if kind != kinds[index + 1]
            and (index < first_cover or self.stages[index] != 5 or kind in ("cover", "no_cover"))
        ]

    def _clamp(self, index: int) -> int:
        return min(index, len(self.steps) - 1)

    def _name(self, frame: Frame, start: int) -> str:
        if frame.kind == "call":
            view = self.story.view(start)
            return f"call on {view.set_name(view.seen[Call].inside)}"
        if frame.kind == "attempt":
            return f"restart {frame.number}" if frame.number else ""
        if frame.kind == "cycle_covers":
            return "Cycle covers"
        if frame.kind == "round":
            return f"round {frame.number}"
        return list(STAGES)[_STAGE_OF_FRAME.get(frame.kind, 0)]
