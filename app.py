"""ATSP Explorer. Start it with `atsp-explorer` or `streamlit run app.py`."""

from atsp_ui.site.frame import run_app

run_app()
