"""Upload an instance, or pick a sample."""

import json
from pathlib import PurePath

import streamlit as st

from atsp_core import InputError
from atsp_core.formats import read
from atsp_ui.figures import plural
from atsp_ui.outline import EVENT_NAMES, happenings
from atsp_ui.samples import sample_story, samples
from atsp_ui.site.frame import join_app, page_file, show_problem, show_text
from atsp_ui.site.library import Source, keep_upload
from atsp_ui.site.thumbnails import first_step, thumbnail
from atsp_ui.words.markup import plain

join_app()
state, walkthrough = st.session_state, page_file("walkthrough")


def heading(source: Source) -> None:
    instance = source.instance
    size = f"{plural(len(instance.cities), 'city', 'cities')}, {plural(len(instance.costs), 'arc')}"
    st.html(f'<div class="atsp-text"><b>{plain(instance.name)}</b> · {size}</div>')
    show_text(instance.description)


st.header("Your own instance", anchor=False)
file = st.file_uploader("A TSPLIB file with a full matrix, an instance in JSON, or a saved trace")
if file and state.get("read_file") != file.file_id:
    try:
        state.upload = state.watching = keep_upload(read(file.getvalue(), PurePath(file.name).stem))
        state.read_file = file.file_id
    except InputError as error:
        show_problem(f"{file.name} was refused. {error}")
if "upload" in state:
    upload: Source = state.upload
    with st.container(border=True):
        heading(upload)
        for note in upload.instance.notes:
            show_text(f"Note: {note}")
        with st.container(horizontal=True):
            if st.button("Walk through it", type="primary"):
                st.switch_page(walkthrough, query_params=upload.query)
            st.download_button(
                "Download as JSON",
                lambda: json.dumps(upload.instance.to_json()),
                "instance.json",
                "application/json",
                on_click="ignore",
            )

st.header("Samples", anchor=False)
listed = [Source("sample", name, instance) for name, instance in samples().items()]
for row in range(0, len(listed), 3):
    for column, source in zip(st.columns(3), listed[row : row + 3], strict=False):
        with column.container(border=True, height="stretch"):
            st.html(thumbnail(source.key, first_step(source.key, "backbone"), "Its backbone"))
            heading(source)
            firsts: dict[str, int] = {}
            for index, step in enumerate(sample_story(source.key).steps):
                firsts |= {event: index for event in happenings(step) if event not in firsts}
            links = (
                f'<a href="walkthrough?sample={source.key}&step={index}">{EVENT_NAMES[event]}</a>'
                for event, index in firsts.items()
            )
            st.html(f"<small>{' · '.join(links)}</small>")
            if st.button("Open", key=f"open-{source.key}"):
                st.switch_page(walkthrough, query_params=source.query)
