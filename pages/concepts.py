"""Each term with a picture and a link to a step that shows it, and then every symbol."""

import streamlit as st

from atsp_ui.proof.catalogue import with_links
from atsp_ui.proof.concepts import CONCEPTS
from atsp_ui.proof.records import cited
from atsp_ui.site.frame import join_app, page_file
from atsp_ui.site.thumbnails import first_step, thumbnail
from atsp_ui.text.glossary import SYMBOLS
from atsp_ui.text.markup import typeset

join_app()
for chapter, concepts in CONCEPTS.items():
    st.subheader(chapter, anchor=False)
    for column, concept in zip([*st.columns(2), *st.columns(2)], concepts, strict=True):
        step = first_step(concept.sample, concept.kind)
        with column.container(border=True, height="stretch"):
            st.html(thumbnail(concept.sample, step, concept.term))
            st.html(f"<b>{concept.term}.</b> {with_links(concept.text)}")
            links = st.container(horizontal=True)
            links.page_link(
                page_file("walkthrough"),
                label="See it in a run",
                query_params={"sample": concept.sample, "step": str(step)},
            )
            links.page_link(
                page_file("proof"),
                label=cited(concept.statement),
                query_params={"sample": concept.sample, "statement": str(concept.statement)},
            )

st.subheader("Symbols", anchor=False)
entries = (f"<div>{typeset(f'${symbol}$')}: {meaning}</div>" for symbol, meaning in SYMBOLS.items())
st.html(f'<div class="atsp-symbols">{"".join(entries)}</div>')
