"""Who is asking. A cookie lets a browser find its uploads again after a reload, and no other."""

import re
import secrets

import streamlit as st

_COOKIE = "atsp_visitor"


def visitor() -> str:
    if "visitor" not in st.session_state:
        known = st.context.cookies.get(_COOKIE)
        valid = isinstance(known, str) and re.fullmatch(r"[0-9a-f]{32}", known)
        st.session_state.visitor = known if valid else secrets.token_hex(16)
    return str(st.session_state.visitor)


def header_with_cookie(title: str) -> None:
    """The heading of a page that takes uploads. A script alone would leave a gap of its own."""
    script = f'document.cookie = "{_COOKIE}={visitor()}; path=/; SameSite=Lax"'
    st.html(
        f'<h2 class="atsp-heading">{title}</h2><script>{script}</script>',
        unsafe_allow_javascript=True,
    )
