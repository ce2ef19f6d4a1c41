"""The map of the proof, and each statement beside its picture, on the instance in the URL."""

from atsp_ui.site.frame import join_app
from atsp_ui.site.watching import watch

join_app()
watch("proof")
