"""The player, for the instance and ε that the URL names."""

from functools import partial

import streamlit as st

from atsp_core import InputError
from atsp_core.solver import pair_algorithm
from atsp_ui.player.component import keep_player, send_graph_library, show_player
from atsp_ui.player.export import standalone_html
from atsp_ui.site.address import CYCLE_COVERS, covers_asked, step_asked
from atsp_ui.site.frame import join_app, page_file, page_styles, show_problem
from atsp_ui.site.library import cycle_covers_order, trace_of
from atsp_ui.site.runs import (
    instance_box,
    query_asked,
    run_asked,
    run_controls,
    run_query,
    showing_of,
)
from atsp_ui.site.waiting import wait_for
from atsp_ui.text.markup import number, typeset

join_app()
# These containers are always there, since a change above the player would remount it.
toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
notices = st.container()
send_graph_library()

with notices:
    query = query_asked()
    run = run_asked(query)
    try:
        covers = covers_asked(query)
    except InputError as error:
        covers = False
        show_problem(str(error))
if not run:
    with toolbar:
        instance_box(None, {})
    keep_player(f"{query['upload']}-", page_styles("walkthrough"))
    st.stop()
source, epsilon = run
with toolbar:
    run_controls(source, epsilon, CYCLE_COVERS if covers else {})
    constants = pair_algorithm(epsilon).constants
    derived = typeset(
        f"gives $ε′ = {number(constants.epsilon_prime)}$, $p ≈ {constants.exponent:.3g}$, "
        f"$η = {number(constants.eta)}$"
        + f" and the guarantee ${number(constants.ratio)}·LP$"
        * (not source.instance.backbone)
    )
    derived = "<b>Repeated cycle covers</b>, for comparison" if covers else derived
    st.html(f'<span class="atsp-constants">{derived}</span>')
    if covers:
        back = run_query(source, epsilon)
        st.page_link(page_file("walkthrough"), label="Back to Traub–Vygen", query_params=back)

with notices:
    showing = showing_of(source, epsilon)
    if covers and showing and showing.results:
        showing = wait_for("cycle covers' run", cycle_covers_order(source, showing.results))
    if not showing:
        st.stop()
    try:
        start = step_asked(query, showing.kinds)
    except InputError as error:
        start = 0
        show_problem(f"{error} The player starts at step 0.")
    if showing.failure:
        show_problem(f"The run stopped, and the player shows it up to there. {showing.failure}")
film = showing.packed_film
placed = source.lesson or query.keys() & {"step", "kind"}
with toolbar:
    st.download_button(
        "Export HTML",
        lambda: standalone_html(film, source.title),
        "walkthrough.html",
        "text/html",
        on_click="ignore",
    )
    if not covers or showing.failure:
        trace = partial(trace_of, source, epsilon)
        st.download_button("Save trace", trace, "trace.json", "application/json", on_click="ignore")
show_player(
    film, f"{source.key}-{epsilon}-{covers}", start if placed else None, page_styles("walkthrough")
)
