"""The run that a page is about: choosing its instance and ε, and waiting for it."""

from collections.abc import Mapping
from fractions import Fraction

import streamlit as st

from atsp_core import InputError
from atsp_ui.samples import DEFAULT_SAMPLE, samples
from atsp_ui.site.address import epsilon_asked, source_asked
from atsp_ui.site.frame import show_problem
from atsp_ui.site.library import Source, own_instance, run_order, sample_source
from atsp_ui.site.visitor import visitor
from atsp_ui.site.waiting import wait_for
from atsp_ui.words.markup import typeset
from atsp_ui.work import tasks


def run_asked() -> tuple[Source, Fraction]:
    """What the URL names, or else what the visitor saw last. The URL is made to say so."""
    state, query = st.session_state, st.query_params
    source: Source = state.get("watching") or sample_source(DEFAULT_SAMPLE)
    try:
        source = source_asked(query.to_dict(), visitor(), source) or source
        if source.parameter not in query:
            query.update(run_query(source, state.get("epsilons", {}).get(source.key)))
    except InputError as error:
        show_problem(f"{error} This is {source.title} instead.")
    try:
        epsilon = epsilon_asked(query.to_dict(), source)
    except InputError as error:
        epsilon = epsilon_asked({}, source)
        show_problem(f"{error} This run uses {epsilon}.")
    state.watching, state.epsilons = source, {source.key: epsilon}
    return source, epsilon


def run_query(source: Source, epsilon: Fraction | None) -> dict[str, str]:
    usual = epsilon in (None, epsilon_asked({}, source))
    return source.query | ({} if usual else {"epsilon": str(epsilon)})


def run_controls(source: Source, epsilon: Fraction, keep: Mapping[str, str]) -> None:
    """The instance and ε, for a toolbar. A change keeps the URL parameters in `keep`."""
    state, query = st.session_state, st.query_params
    own = (own_instance(visitor()), source)
    choices = {s.key: s for s in own if s and s.parameter != "sample"}
    choices |= {name: sample_source(name) for name in samples()}
    state.instance, state.epsilon = source.key, str(epsilon)
    st.selectbox(
        "Instance",
        choices,
        format_func=lambda key: choices[key].label,
        key="instance",
        on_change=lambda: query.from_dict({**choices[state.instance].query, **keep}),
        label_visibility="collapsed",
        width=330,
    )
    if keep:
        return
    st.html(typeset("$ε =$"), width="content")
    st.text_input(
        "Epsilon",
        key="epsilon",
        on_change=lambda: query.from_dict({**source.query, "epsilon": state.epsilon}),
        label_visibility="collapsed",
        width=90,
        disabled=bool(source.lesson),
    )


def showing_of(source: Source, epsilon: Fraction) -> tasks.Showing | None:
    return wait_for("run", run_order(source, epsilon))
