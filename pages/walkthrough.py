"""The player, for the run or lesson that the URL names."""

from atsp_ui.site.frame import join_app
from atsp_ui.site.watching import watch

join_app()
watch("walkthrough")
