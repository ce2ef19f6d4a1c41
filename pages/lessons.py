"""The course, and a lecturer's own."""

import streamlit as st

from atsp_core import InputError
from atsp_core.formats.limits import FILE_MB
from atsp_ui.course.lesson import course, read_lesson
from atsp_ui.site.address import epsilon_asked
from atsp_ui.site.content.cards import COURSE, lesson_card
from atsp_ui.site.frame import join_app, show_problem
from atsp_ui.site.library import Source, keep_upload, lesson_source
from atsp_ui.site.runs import showing_of, switch_to
from atsp_ui.site.visitor import header_with_cookie, visitor
from atsp_ui.text.markup import plain

EXAMPLE = """{
  "format": 2,
  "title": "The witness flow of Figure 6",
  "sample": "figure6",
  "question": "Which arcs must carry the witness flow?",
  "stops": [
    {"kind": "ranks", "text": "The red arcs are forward."},
    {"kind": "witness_flow", "text": "Two neutral arcs lead on to the backbone."},
    {"statement": 21},
    {"what_if": "no-backbone", "sample": "without-backbone", "text": "Here it has nowhere to end."}
  ],
  "questions": [
    {"text": "Where may the witness flow end?", "answers": [
      {"text": "Anywhere", "why": "Flow that ends must go up a level."},
      {"text": "On the backbone", "right": true, "why": "Only there is a way up."}
    ]}
  ],
  "summary": "It fills the forward arcs, and ends only on the backbone."
}"""

join_app()
state = st.session_state


def offer(source: Source) -> None:
    assert source.lesson
    with st.container(border=True):
        text, action = st.columns([7, 1], vertical_alignment="center")
        text.html(lesson_card(source.lesson))
        for note in source.lesson.notes:
            text.html(f'<div class="atsp-note">{plain(note)}</div>')
        if action.button("Start", key=f"start-{source.key}"):
            switch_to("walkthrough", source)


header_with_cookie("Lessons")
st.write(COURSE)
for name in course():
    offer(lesson_source(name))

st.subheader("Your own lesson", anchor=False)
file = st.file_uploader("A lesson in JSON", max_upload_size=FILE_MB)
if file and state.get("read_lesson") != file.file_id:
    try:
        own = read_lesson(file.getvalue())
    except InputError as error:
        show_problem(f"{file.name} was refused. {error}")
    else:
        source = keep_upload(visitor(), own.instance, own)
        if showing_of(source, epsilon_asked({}, source)):  # Only a run shows if each stop exists.
            state.own_lesson, state.read_lesson = source, file.file_id
if "own_lesson" in state:
    offer(state.own_lesson)
with st.expander("What the file looks like"):
    st.code(EXAMPLE, language="json")
    st.write("docs/teaching.md describes every key.")
