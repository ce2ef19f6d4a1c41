"""The table in which costs, arcs and names are edited."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from atsp_core import InputError
from atsp_core.formats import Outcome
from atsp_core.formats.reading import Reading
from atsp_ui.site.instances.draft import BLANK, Draft
from atsp_ui.site.instances.starts import start_box, title_box
from atsp_ui.site.instances.state import page_state

_NAME = "name"


def editor() -> None:
    here = page_state()
    draft, state = here.open_draft(BLANK), st.session_state

    def reshape(change: Callable[[], None]) -> None:
        try:
            change()
        except InputError as error:
            here.refused = Outcome(Reading(""), None, str(error)), None
        else:
            here.edition += 1
            here.adopt_draft()

    with st.container(horizontal=True, vertical_alignment="bottom"):
        start_box("Three new cities", BLANK, "A sample, or new cities")
        title_box(draft)
        st.selectbox(
            "Remove a city",
            range(len(draft.names)),
            None,
            lambda city: f"{city + 1}. {draft.names[city]}",
            key=(removing := f"remove-{here.edition}"),
            on_change=lambda: reshape(partial(draft.remove_city, state[removing])),
        )
        st.button("Add a city", on_click=reshape, args=(draft.add_city,))
    st.caption(
        "Row is from, and column is to. Double-click a cost or a name to change it. "
        "An empty cell is no arc."
    )
    _table(draft, f"table-{here.edition}")


def _table(draft: Draft, key: str) -> None:
    def apply() -> None:
        for row, changes in st.session_state[key]["edited_rows"].items():
            for column, text in changes.items():
                if column == _NAME:
                    draft.names[int(row)] = text or ""
                else:
                    draft.cells[int(row)][int(column)] = text or ""
        page_state().adopt_draft()

    frame, columns = matrix_frame(draft.names, draft.cells)
    st.data_editor(frame, key=key, on_change=apply, column_config=columns, hide_index=True)


def matrix_frame(names: list[str], cells: list[list[str]]) -> tuple[pd.DataFrame, dict[str, Any]]:
    """Columns go by number, so that any name can head one."""
    rows = [[name, *row] for name, row in zip(names, cells, strict=True)]
    frame = pd.DataFrame(rows, columns=[_NAME, *map(str, range(len(names)))], dtype=object)
    columns = {str(city): st.column_config.TextColumn(name) for city, name in enumerate(names)}
    return frame, {_NAME: st.column_config.TextColumn("from ↓  to →", pinned=True), **columns}
