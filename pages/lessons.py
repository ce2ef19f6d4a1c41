"""The guided lessons, and a lecturer's own."""

import streamlit as st

from atsp_core import InputError
from atsp_core.formats.limits import FILE_MB
from atsp_ui.course.lesson import built_in_lessons, read_lesson
from atsp_ui.site.address import epsilon_asked
from atsp_ui.site.frame import join_app, show_problem
from atsp_ui.site.library import Source, keep_upload, lesson_source
from atsp_ui.site.runs import showing_of, switch_to
from atsp_ui.site.visitor import header_with_cookie, visitor
from atsp_ui.text.markup import plain
from atsp_ui.text.numbers import plural

EXAMPLE = """{
  "format": 1,
  "title": "The witness flow of Figure 6",
  "sample": "figure6",
  "question": "Which arcs must carry the witness flow?",
  "stops": [
    {"kind": "ranks", "text": "The red arcs are forward."},
    {"kind": "witness_flow", "text": "Two neutral arcs lead on to the backbone."}
  ],
  "summary": "It fills the forward arcs, and ends only on the backbone."
}"""

join_app()
state = st.session_state


def offer(source: Source) -> None:
    lesson = source.lesson
    assert lesson
    with st.container(border=True):
        text, action = st.columns([9, 1], vertical_alignment="center")
        heading = f"<b>{plain(source.title)}</b> · {plural(len(lesson.stops), 'stop')}"
        text.html(f'<div class="atsp-text">{heading}<br>{lesson.question}</div>')
        for note in lesson.notes:
            text.html(f'<div class="atsp-note">{plain(note)}</div>')
        if action.button("Start", key=f"start-{source.key}"):
            switch_to("walkthrough", source)


header_with_cookie("Lessons")
st.write("Each leads through chosen steps of one run. Switch on Predict to be asked along the way.")
for name in built_in_lessons():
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
