"""The pages without a browser. A new `AppTest` is a session that the server knows nothing of."""

import secrets
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from atsp_ui.course.lesson import built_in_lessons
from atsp_ui.course.samples import sample
from atsp_ui.site import frame, library
from atsp_ui.site.instances.state import Intake
from atsp_ui.site.library import keep_upload
from atsp_ui.work.board import Recent
from tests.support import ROOT

NOTE = "note-for-the-server"


@pytest.fixture
def visitor(monkeypatch):
    monkeypatch.setattr(frame, "warm_up", lambda: None)
    return secrets.token_hex(16)


def session(visitor, page, note="", **query):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120)
    app.session_state.visitor, app.session_state[NOTE] = visitor, note
    app.query_params.update(query)
    return opened(app, page)


def opened(app, page):
    app.session_state.routing = False  # `AppTest` skips app.py, like a server's first request.
    app.switch_page(f"pages/{page}.py").run()
    assert not app.exception
    return app


def problems(app):
    bodies = (html.proto.body for html in app.get("html"))
    return " ".join(body for body in bodies if body.startswith('<div class="atsp-problem"'))


def forget_uploads(monkeypatch):
    monkeypatch.setattr(library, "_uploads", Recent(10**6, lambda _: 1))


def test_two_uploads_with_one_title_can_each_be_chosen(visitor):
    first, second = (
        keep_upload(visitor, replace(sample(name), name="distances"))
        for name in ("large-gap", "already-a-tour")
    )
    app = session(visitor, "results", upload=first.key)
    assert app.selectbox("instance").options[:2] == ["Upload 2: distances", "Upload 1: distances"]
    app.selectbox("instance").select(second.key).run()
    assert app.session_state.watching is second


def test_a_new_session_goes_on_with_the_noted_run(visitor):
    before = opened(session(visitor, "results", sample="large-gap", epsilon="1/2"), "lessons")
    before.query_params.clear()
    after = opened(session(visitor, "lessons", before.text_input(NOTE).value), "results")
    assert after.selectbox("instance").value == "large-gap"
    assert after.text_input("epsilon").value == "1/2"


@pytest.mark.parametrize("page", ["results", "walkthrough"])
def test_no_sample_stands_in_for_a_lost_upload(visitor, page):
    app = opened(session(visitor, "lessons", "upload=gone"), page)
    assert "no longer holds it" in problems(app)
    assert app.selectbox("instance").value is None
    assert not app.get("download_button")


def test_an_evicted_upload_opens_from_the_page_that_still_shows_it(visitor, monkeypatch):
    mine = keep_upload(visitor, sample("large-gap"))
    app = session(visitor, "instances")
    note = app.text_input(NOTE).value
    forget_uploads(monkeypatch)
    next(button for button in app.button if button.label == "See its results").click().run()
    assert app.selectbox("instance").value == mine.key
    assert "no longer holds what you had here" in problems(session(visitor, "instances", note))


def test_an_uploaded_lesson_comes_back_or_is_said_to_be_lost(visitor, monkeypatch):
    lesson = built_in_lessons()["witness-flow"]
    key = keep_upload(visitor, lesson.instance, lesson).key
    app = session(visitor, "lessons", f"lessons={key}")
    assert app.button(f"start-{key}")
    assert not problems(app)
    forget_uploads(monkeypatch)
    app = session(visitor, "lessons", opened(app, "lessons").text_input(NOTE).value)
    assert "no longer holds what you had here" in problems(app)


def test_a_large_upload_is_run_ahead_and_drawn_when_asked_for(visitor):
    size = 400
    rows = (",".join("1" if w == (v + 1) % size else "" for w in range(size)) for v in range(size))
    app = session(visitor, "instances")
    state = app.session_state.page_state
    state.read(Intake("\n".join(rows).replace(",", ", ").encode(), "Ring", "ring.csv"))
    assert state.pending
    app.run()
    job = app.session_state.tickets["run"].job
    assert job.ended.wait(120)
    assert len(job.result.results.answer.shortcut.order) == size
    assert not app.dataframe
    app.toggle[0].set_value(True).run()
    assert app.dataframe[0].value.shape == (size, size + 1)


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"sample": "one-way-story", "edition": "node-weights"}, "no such fees"),
        ({"sample": "one-way-story", "from": "1"}, "the end is missing"),
        ({"sample": "two-rows", "from": "", "to": ""}, "has no tour"),
        ({"sample": "two-rows", "what_if": "no-3c"}, "does not go with a path"),
        ({"sample": "two-rows", "algorithm": "cycle-covers"}, "no steps for a path"),
    ],
)
def test_an_address_whose_choices_do_not_fit_says_why(visitor, query, cause):
    assert cause in problems(session(visitor, "walkthrough", **query))


def test_the_ends_go_on_to_the_results_and_into_a_new_session(visitor):
    ends = {"sample": "one-way-story", "from": "2", "to": "5"}
    app = session(visitor, "walkthrough", **ends)
    assert app.session_state.last_run == ends
    app = session(visitor, "results", opened(app, "walkthrough").text_input(key=NOTE).value)
    assert (app.subheader[0].value, problems(app)) == ("How the path compares", "")
