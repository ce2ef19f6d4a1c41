"""What a tab has open, and finding it again once the server has forgotten the tab.

The server forgets after two minutes offline, or a restart. The browser then reconnects to an empty
session, in which no button of the old page works until the page has run again.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import parse_qsl, urlencode

import streamlit as st

from atsp_ui.course.samples import DEFAULT_SAMPLE
from atsp_ui.site.address import CHOICES, SOURCES
from atsp_ui.site.library import Source, find_upload, own_instance, sample_source
from atsp_ui.site.visitor import visitor

_NOTE = "note-for-the-server"


def last_run() -> dict[str, str]:
    """The URL parameters of the run that this tab chose last, even if its upload is lost."""
    source: Source | None = st.session_state.get("watching")
    query: dict[str, str] = st.session_state.get("last_run", {})
    if source and not source.query.items() <= query.items():
        return source.query
    return query or (own_instance(visitor()) or sample_source(DEFAULT_SAMPLE)).query


def upload_lost(page: str) -> bool:
    """Whether a page showed an upload before the server forgot it, and has no other yet."""
    return page in st.session_state.uploads_before and page not in _uploads()


@contextmanager
def remembered() -> Iterator[None]:
    """Run a page, and leave a note in a hidden widget, which the browser hands to a new session."""
    state, place = st.session_state, st.empty()
    _run_on_reconnecting()

    def note() -> str:
        return place.text_input(_NOTE, key=_NOTE)

    if new := "uploads_before" not in state:
        _recall(dict(parse_qsl(note())))
    yield
    uploads = state.uploads_before | _uploads()
    if not new:
        state[_NOTE] = urlencode(last_run() | uploads)
        note()
    elif uploads != state.uploads_before:
        st.rerun()  # A widget that has been read can be written only in the next run.


@st.fragment(run_every=24 * 60 * 60)
def _run_on_reconnecting() -> None:
    """The browser reruns a page after reconnecting only if some fragment has a timer."""


def _uploads() -> dict[str, str]:
    """The token of the upload that each page shows."""
    shown = {"instances": own_instance(visitor()), "lessons": st.session_state.get("own_lesson")}
    return {page: source.key for page, source in shown.items() if source}


def _recall(note: dict[str, str]) -> None:
    state = st.session_state
    if note.keys() & SOURCES:
        state.last_run = {key: note[key] for key in note if key in {*SOURCES, *CHOICES, "epsilon"}}
    state.uploads_before = {page: note[page] for page in note.keys() & {"instances", "lessons"}}
    if (found := find_upload(visitor(), note.get("lessons", ""))) and found.lesson:
        state.own_lesson = found
