"""What one visitor has on the Instances page. It lasts while they move between pages."""

from dataclasses import dataclass, field

import streamlit as st

from atsp_core import Instance
from atsp_core.formats import Outcome, attempt
from atsp_core.formats.limits import Limits
from atsp_core.formats.reading import Reading
from atsp_ui.draft import Draft
from atsp_ui.site.library import Source, keep_upload, own_instance
from atsp_ui.site.visitor import visitor

UPLOAD, PASTE, EDIT, GENERATE = TABS = ("Upload", "Paste", "Edit", "Generate")


@dataclass(frozen=True)
class Intake:
    """A file or paste, kept so that it can be read again another way."""

    content: bytes
    name: str
    label: str
    answers: dict[str, str] = field(default_factory=dict)


@dataclass
class Desk:
    """`source` is the last instance that was valid, and `refused` a later try that was not."""

    source: Source | None = None
    reading: Reading = field(default_factory=lambda: Reading(""))
    intake: Intake | None = None
    refused: tuple[Outcome, Intake | None] | None = None
    draft: Draft | None = None
    edition: int = 0  # Counts the tables that the editor has shown, as each needs a new widget.
    first_step: int = 0

    def read(self, intake: Intake) -> None:
        outcome = attempt(intake.content, intake.name, intake.answers, Limits())
        self.take(outcome, intake)
        if not outcome.problem:
            self.draft = None

    def adopt(self, instance: Instance, origin: str, first_step: int = 0) -> None:
        self.take(Outcome(Reading("", format=origin), instance), None)
        self.draft, self.first_step = None, first_step

    def adopt_draft(self) -> None:
        if self.draft:
            self.take(self.draft.outcome(), None)

    def take(self, outcome: Outcome, intake: Intake | None) -> None:
        if outcome.problem or not outcome.instance:
            self.refused = outcome, intake
            return
        self.source = st.session_state.watching = keep_upload(visitor(), outcome.instance)
        self.reading, self.intake, self.refused, self.first_step = outcome.reading, intake, None, 0

    def resume_editing(self) -> None:
        """Show the table as it was left, unless it is that of a refused file."""
        if self.draft and self.refused and self.draft.base is self.refused[0].instance:
            self.draft = None
        st.session_state.tab = EDIT

    def edit(self, instance: Instance) -> None:
        """Begin a new table, and show it."""
        self.draft = Draft.of(instance)
        self.edition += 1
        st.session_state.tab = EDIT


def desk() -> Desk:
    if "desk" not in st.session_state:
        st.session_state.desk = Desk(own_instance(visitor()))
    found: Desk = st.session_state.desk
    return found
