"""The samples, each with its picture and links to its events."""

from collections.abc import Sequence
from functools import cache
from urllib.parse import urlencode

import streamlit as st

from atsp_ui.course.samples import BEYOND, COUNTEREXAMPLES, LEADING, sample_story, samples
from atsp_ui.proof.switches import SWITCHES
from atsp_ui.site.instances.report import heading
from atsp_ui.site.library import sample_source
from atsp_ui.site.runs import switch_to
from atsp_ui.site.thumbnails import backbone_thumbnail
from atsp_ui.stages.outline import EVENT_NAMES, happenings


def gallery() -> None:
    _cards(LEADING)
    others = [name for name in samples() if name not in LEADING + BEYOND + COUNTEREXAMPLES]
    for title, names in (
        ("Paths, node weights, Remark 14, and large gaps", BEYOND),
        ("Instances on which a what-if switch breaks its lemma", COUNTEREXAMPLES),
        ("More samples", others),
    ):
        with (shelf := st.expander(title, key=title, on_change="rerun")):
            _cards(names if shelf.open else ())


def _cards(names: Sequence[str]) -> None:
    for row in range(0, len(names), 3):
        for column, name in zip(st.columns(3), names[row : row + 3], strict=False):
            with column.container(border=True, height="stretch"):
                st.html(backbone_thumbnail(name))
                heading(samples()[name])
                st.html(_event_links(name))
                if st.button("Open", key=f"open-{name}"):
                    switch_to("walkthrough", sample_source(name))


@cache
def _event_links(name: str) -> str:
    firsts: dict[str, int] = {}
    for index, step in enumerate(sample_story(name).steps):
        firsts |= {event: index for event in happenings(step) if event not in firsts}
    links = [
        f'<a href="walkthrough?{urlencode({"sample": name, "what_if": key})}">{switch.title}</a>'
        for key, switch in SWITCHES.items()
        if switch.sample == name
    ]
    links += (
        f'<a href="walkthrough?sample={name}&step={index}">{EVENT_NAMES[event]}</a>'
        for event, index in firsts.items()
    )
    return f"<small>{' · '.join(links)}</small>"
