"""The player, for the instance and ε that the URL names."""

import json

import streamlit as st

from atsp_core import InputError, Step, solve
from atsp_core.constants import Constants
from atsp_core.errors import SolverError
from atsp_ui.outline import STAGES, stage_of
from atsp_ui.player.component import show_player
from atsp_ui.player.export import standalone_html
from atsp_ui.samples import DEFAULT_SAMPLE, samples
from atsp_ui.site.address import epsilon_asked, source_asked, step_asked
from atsp_ui.site.frame import join_app, page_styles, show_problem
from atsp_ui.site.library import Source, showing_of
from atsp_ui.words.markup import number, typeset

join_app()
state, query = st.session_state, st.query_params
# These containers are always there, since a change above the player would remount it.
toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
notices = st.container()

gallery = {name: Source("sample", name, instance) for name, instance in samples().items()}
source: Source = state.get("watching") or gallery[DEFAULT_SAMPLE]
try:
    source = source_asked(query.to_dict(), state.get("upload")) or source
    if source.parameter not in query:
        query.update(source.query)
except InputError as error:
    with notices:
        show_problem(f"{error} This is {source.title} instead.")
state.watching = source
try:
    epsilon = epsilon_asked(query.to_dict(), source)
except InputError as error:
    epsilon = epsilon_asked({}, source)
    with notices:
        show_problem(f"{error} This run uses {epsilon}.")

choices = {s.key: s for s in (state.get("upload"), source) if s and s.parameter != "sample"}
choices |= gallery


def choose_instance() -> None:
    query.from_dict(choices[state.instance].query)


def choose_epsilon() -> None:
    query.from_dict({**source.query, "epsilon": state.epsilon})


with toolbar:
    state.instance, state.epsilon = source.key, str(epsilon)
    st.selectbox(
        "Instance",
        choices,
        format_func=lambda key: (
            choices[key].title + ("" if key in gallery else f" ({choices[key].parameter})")
        ),
        key="instance",
        on_change=choose_instance,
        label_visibility="collapsed",
        width=330,
    )
    st.html(typeset("$ε =$"), width="content")
    st.text_input(
        "Epsilon",
        key="epsilon",
        on_change=choose_epsilon,
        label_visibility="collapsed",
        width=90,
        disabled=bool(source.lesson),
    )
    constants = Constants(epsilon)
    derived = typeset(
        f"gives $ε′ = {number(constants.epsilon_prime)}$, $p ≈ "
        f"{constants.exponent:.3g}$, "
        f"$η = {number(constants.eta)}$"
        + f" and the guarantee ${number(constants.ratio)}·LP$"
        * (not source.instance.backbone)
    )
    st.html(f'<span class="atsp-constants">{derived}</span>')

status = notices.empty()


def report(step: Step) -> None:
    stage = stage_of(step)
    status.progress((stage + 1) / (len(STAGES) + 1), f"Running: {list(STAGES)[stage]}")


try:
    showing = showing_of(source, epsilon, report)
except SolverError as error:
    show_problem(f"The run stopped. {error}")
    st.stop()
finally:
    status.empty()
with notices:
    try:
        start = step_asked(query.to_dict(), showing.kinds)
    except InputError as error:
        start = 0
        show_problem(f"{error} The player starts at step 0.")
    if showing.failure:
        show_problem(f"The run stopped, and the player shows it up to there. {showing.failure}")
with toolbar:
    st.download_button(
        "Export HTML",
        lambda: standalone_html(showing.film, source.title),
        "walkthrough.html",
        "text/html",
        on_click="ignore",
    )
    st.download_button(
        "Save trace",
        lambda: json.dumps(solve(source.instance, epsilon).to_json()),
        "trace.json",
        "application/json",
        on_click="ignore",
        disabled=bool(showing.failure),
    )
show_player(showing.film, showing.id, start, page_styles("walkthrough"))
