"""The film: all that the player shows of a run, as one JSON value.

Most of a step repeats the one before, so values that recur stand once in `pool`, and scenes refer
to them by position.
"""

import gc
import gzip
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from atsp_core import Check, Step
from atsp_core.maths.exact import common_denominator, scaled
from atsp_ui.course.lesson import Lesson
from atsp_ui.drawing.charts import Chart
from atsp_ui.drawing.theme import PALETTES
from atsp_ui.player.pool import Pool, as_json
from atsp_ui.stages.catalogue import (
    KINDS,
    LINES,
    LISTINGS,
    caption_of,
    chart_of,
    picture_of,
    question_of,
)
from atsp_ui.stages.outline import EVENT_NAMES, Outline, happenings
from atsp_ui.stages.questions import Question
from atsp_ui.story.account import Account
from atsp_ui.story.view import Story, View
from atsp_ui.text.glossary import OBVIOUS, SYMBOLS
from atsp_ui.text.markup import number, pointer, symbols_in, typeset
from atsp_ui.text.names import isolated
from atsp_ui.text.numbers import rough

Json = dict[str, Any]
_COMMON_EVENTS = {"subtour_cover", "shrink"}


def make_film(
    story: Story, lesson: Lesson | None = None, progress: Callable[[int], object] = lambda _: None
) -> bytes:
    """Return JSON in gzip. `progress` is called with each step's number before it is drawn."""
    steps, pool = story.steps, Pool()
    outline = Outline(story)
    introduced = set(OBVIOUS)
    scenes = []
    with _without_collecting():
        for index in range(len(steps)):
            progress(index)
            scenes.append(_scene(story.view(index), outline, pool, introduced))
    film = {
        "name": story.instance.name,
        "palettes": PALETTES,
        "symbols": SYMBOLS,
        "stages": outline.chain,
        "listings": {
            name: [(number, indent, typeset(text)) for _, number, indent, text in lines]
            for name, lines in LISTINGS.items()
        },
        "events": [
            (k, ", ".join(EVENT_NAMES[event] for event in events))
            for k, step in enumerate(steps)
            if (events := [event for event in happenings(step) if event not in _COMMON_EVENTS])
        ],
        "stops": {"grouped": outline.grouped_steps(), "key": outline.key_steps()},
        "lesson": _lesson(lesson, steps) if lesson else None,
        "pool": pool.written(),
        "scenes": scenes,
    }
    return gzip.compress(as_json(film), 1, mtime=0)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Nearly all that a film allocates is kept, so looking for garbage among it is time lost."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.unfreeze()  # This moved it all to the oldest generation, without a pass over it.
        if collecting:
            gc.enable()


def _scene(view: View, outline: Outline, pool: Pool, introduced: set[str]) -> Json:
    caption, chart, index = caption_of(view), chart_of(view), view.index
    what, why = typeset(caption.what), typeset(caption.why)
    new = [symbol for symbol in symbols_in(what + why) if symbol not in introduced]
    introduced.update(new)
    return {
        "kind": view.step.kind,
        "title": typeset(caption.title),
        "source": caption.source,
        "what": what,
        "why": pool.add(why),
        "new": [(typeset(f"${symbol}$"), SYMBOLS[symbol]) for symbol in new],
        "line": LINES[KINDS[view.step.kind].line],
        "checks": [pool.add(_check(check, view)) for check in view.step.checks],
        "account": _account(view.story.accounts[index]),
        "chart": chart and pool.add(_chart(chart)),
        "stage": outline.stages[index],
        "targets": pool.add(outline.stage_targets(index)),
        "crumbs": pool.add(outline.crumbs(index)),
        "over": outline.over(index),
        "out": outline.out(index),
        "question": _question(question, pool) if (question := question_of(view)) else None,
        **pool.picture(picture_of(view)),
    }


def _chart(chart: Chart) -> Json:
    flat = chart.flat and _chart(chart.flat)
    return {**chart._asdict(), "title": typeset(chart.title), "flat": flat}


def _lesson(lesson: Lesson, steps: Sequence[Step]) -> Json:
    stops = list(zip(lesson.steps_in(steps), (stop.html for stop in lesson.stops), strict=True))
    title = isolated(lesson.title)
    return {"title": title, "question": lesson.question, "stops": stops, "summary": lesson.summary}


def _question(question: Question, pool: Pool) -> Json:
    flow = question.flow or {}
    scale = common_denominator(flow.values())
    units = [(f"v{v}", f"v{w}", str(scaled(x, scale))) for (v, w), x in flow.items()]
    return {
        "mode": question.mode,
        **{key: typeset(getattr(question, key)) for key in ("title", "prompt", "praise")},
        "options": [(typeset(o.label), o.right, typeset(o.rule), o.dots) for o in question.options],
        "flow": (str(scale), units),
        "picture": pool.picture(question.picture),
    }


def _check(check: Check, view: View) -> Json:
    """One claim with its two sides, the room between them, and how full its bound is."""
    low, high = sorted([check.left, check.right])
    room = (
        "" if check.relation == "=" else "tight" if low == high else f"{rough(high - low)} to spare"
    )
    names = [
        view.vertex_name(v) if v in view.members else view.story.city_names[v] for v in check.where
    ]
    place = "{" + ", ".join(names[:3]) + ", …" * (len(names) > 3) + "}"
    if len(names) == 2 and re.search(r"\(e\)|_e\b", check.formula):
        place = "→".join(names)
    bounded = check.relation != "=" and high > 0 and low >= 0 and check.right > 0 and check.passed
    return {
        "passed": check.passed,
        "statement": check.statement,
        "claim": typeset(_with_formulas(check.claim)),
        "formula": typeset(f"${check.formula}$"),
        "sides": typeset(f"${number(check.left)} {check.relation} {number(check.right)}$"),
        "room": typeset(room if check.passed else "violated"),
        "where": typeset(f"for {pointer(place, check.where)},") if names and room else "",
        "share": round(float(low / high), 3) if bounded else None,
    }


def _with_formulas(claim: str) -> str:
    """Claims are plain text, for error messages. Set the words with scripts as formulas."""
    words = [(word.rstrip(".,"), word) for word in claim.split(" ")]
    return " ".join(
        f"${w}${whole[len(w) :]}" if {"_", "^"} & set(w) else whole for w, whole in words
    )


def _account(account: Account) -> Json | None:
    if account.allowed is None:
        return None
    parts = ", ".join(f"{name} {rough(cost)}" for name, cost in account.origins.items() if cost)
    return {
        "text": f"Spent {rough(account.spent)} of {rough(account.allowed)} allowed",
        "parts": "The cost of the arcs chosen so far, against the guarantee. " + parts,
        "share": round(float(account.spent / account.allowed), 4) if account.allowed else 0,
    }
