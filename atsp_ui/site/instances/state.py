"""What one visitor has on the Instances page. It lasts while they move between pages."""

import secrets
from copy import deepcopy
from dataclasses import dataclass, field, replace

import streamlit as st

from atsp_core import Instance
from atsp_core.formats import Ends, Outcome, attempt, is_archive
from atsp_core.formats.limits import Limits
from atsp_core.formats.reading import Reading
from atsp_ui.site.instances.draft import Draft
from atsp_ui.site.library import RUN_SECONDS, Source, keep_upload, own_instance
from atsp_ui.site.visitor import visitor
from atsp_ui.work.board import Recent
from atsp_ui.work.jobs import Order
from atsp_ui.work.tasks import read_file

_QUICK_BYTES = 200_000
UPLOAD, PASTE, DRAW, EDIT, GENERATE = TABS = ("Upload", "Paste", "Draw", "Edit", "Generate")
_drafts: Recent[Draft | None] = Recent(2000, lambda _: 1)  # By visitor, for after a reload.


@dataclass(frozen=True)
class Intake:
    """A file or paste, kept so that it can be read again another way."""

    content: bytes
    name: str
    label: str
    answers: dict[str, str] = field(default_factory=dict)
    ends: Ends = None, None


@dataclass
class PageState:
    """`source` is the last instance that was valid, and `refused` a later try that was not."""

    source: Source | None = None
    reading: Reading = field(default_factory=lambda: Reading(""))
    intake: Intake | None = None
    refused: tuple[Outcome, Intake | None] | None = None
    draft: Draft | None = None
    edition: int = 0  # Counts the tables that the editor has shown, as each needs a new widget.
    first_step: int = 0
    choices: dict[str, str] = field(default_factory=dict)  # For `source`, as URL parameters.
    fitting: dict[str, str] = field(default_factory=dict)  # The last of them that were accepted.
    pending: tuple[Intake, Order[Outcome]] | None = None
    previous: "PageState | None" = None

    def read(self, intake: Intake) -> None:
        """Read a short text at once, and leave anything else `pending`, for a worker."""
        self.pending = None
        arguments = intake.content, intake.name, intake.answers
        if len(intake.content) < _QUICK_BYTES and not is_archive(intake.content):
            self.finish(attempt(*arguments, Limits(), intake.ends), intake)
        else:
            order = Order(
                secrets.token_hex(8), read_file, (*arguments, intake.ends), RUN_SECONDS, keep=False
            )
            self.pending = intake, order

    def finish(self, outcome: Outcome, intake: Intake) -> None:
        self.pending = None
        if not outcome.problem:
            self._set_aside()
        self.take(outcome, intake)

    def adopt(self, instance: Instance, origin: str, first_step: int = 0) -> None:
        self._set_aside()
        self.take(Outcome(Reading("", format=origin), instance), None)
        self.first_step = first_step

    def go_back(self) -> None:
        """Swap with the instance and table that were replaced last."""
        if before := self.previous:
            before.previous, before.edition = replace(self, previous=None), self.edition + 1
            st.session_state.page_state = before
            before._keep_draft()
            if before.source:
                before.source = st.session_state.watching = keep_upload(
                    visitor(), before.source.instance
                )

    def _set_aside(self) -> None:
        self.pending = None
        if self.source or self.draft:
            own_fault = self.refused if self.refused and not self.refused[1] else None
            self.previous = replace(self, previous=None, refused=own_fault)
        self.draft = None
        self._keep_draft()

    def _keep_draft(self) -> None:
        _drafts.put(visitor(), self.draft if self.draft and self.draft.drawable else None)

    def open_draft(self, blank: Instance) -> Draft:
        """The draft at hand, or else one of the visitor's instance, or else of `blank`."""
        if not self.draft:
            self.draft = Draft.of(self.source.instance if self.source else blank)
            self.edition += 1
        return self.draft

    def adopt_draft(self) -> None:
        if self.draft:
            self.draft.drawn = st.session_state.get("tab") == DRAW
            self._keep_draft()
            self.take(self.draft.outcome(), None)

    def take(self, outcome: Outcome, intake: Intake | None) -> None:
        if outcome.problem or not outcome.instance:
            self.refused = outcome, intake
            return
        self.source = st.session_state.watching = keep_upload(visitor(), outcome.instance)
        self.reading, self.intake, self.refused, self.first_step = outcome.reading, intake, None, 0
        self.choices = self.fitting = {}

    def take_as_path(self, start: str, end: str) -> None:
        """Accept the graph that was refused as a tour, with ends between which it has a walk."""
        assert self.refused
        if intake := self.refused[1]:
            self.read(replace(intake, ends=(start, end)))
        elif self.draft:
            self.draft.set_ends(start, end)
            self.adopt_draft()

    def resume_editing(self) -> None:
        """Show the table as it was left, unless it is that of a refused file."""
        if self.draft and self.refused and self.draft.base is self.refused[0].instance:
            self.draft = None
        st.session_state.tab = EDIT

    def begin(self, instance: Instance) -> None:
        """Begin a new draft."""
        self._set_aside()
        self.draft = Draft.of(instance)
        self.edition += 1

    def edit(self, instance: Instance) -> None:
        """Begin a new table, and show it."""
        self.begin(instance)
        st.session_state.tab = EDIT


def page_state() -> PageState:
    if "page_state" not in st.session_state:
        st.session_state.page_state = _after_reload()
    found: PageState = st.session_state.page_state
    return found


def _after_reload() -> PageState:
    """What is left is the visitor's instance with its notes, and a draft small enough to draw."""
    source = own_instance(visitor())
    here = PageState(source, Reading("", notes=list(source.instance.notes if source else ())))
    if draft := _drafts.get(visitor()):
        here.draft = deepcopy(draft)  # Another of the visitor's tabs may still be editing it.
        if (outcome := draft.outcome()).problem:
            here.refused = outcome, None
        else:
            here.reading = outcome.reading
    return here
