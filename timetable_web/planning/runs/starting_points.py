"""The timetables that a run can start from: a draft, or a release."""

from dataclasses import dataclass
from typing import Any, Protocol

from django.dispatch import Signal

from solver.model import Grid, Timetable
from timetable_web.planning.drafts.review import review_draft
from timetable_web.planning.models import Draft, Snapshot
from timetable_web.terms.models import Term
from timetable_web.timetables.dated_timetable import DatedTimetable


@dataclass(frozen=True)
class StartingPoint:
    """A timetable on the term's current grid, with its pins."""

    timetable: Timetable
    grid: Grid
    pinned: list[str]
    snapshot: Snapshot  # The data that it was made for.
    release: int | None  # The number of the release that it is, or came from.
    is_release: bool = False
    broken_pins: frozenset[str] = frozenset()  # Pinned lectures that may move after all.


class PublishedRelease(Protocol):
    """What planning needs to know of a release."""

    @property
    def number(self) -> int: ...
    @property
    def dated_timetable(self) -> DatedTimetable: ...
    def starting_point(self) -> StartingPoint: ...


# Sent with `term` and `number`. Publishing, which planning may not import, answers with a release.
release_wanted = Signal()


def find_release(term: Term, number: int | None = None) -> PublishedRelease | None:
    """The term's release of that number; by default, its latest."""
    answers: Any = release_wanted.send(Term, term=term, number=number)
    return next((release for _receiver, release in answers if release), None)


def draft_starting_point(draft: Draft) -> StartingPoint:
    review = review_draft(draft)
    return StartingPoint(
        review.timetable, review.problem.grid, draft.pinned, draft.snapshot, draft.release
    )
