"""Finds the releases whose changes a timetable would take back."""

from itertools import pairwise
from typing import NamedTuple

from timetable_web.natural_order import natural_key
from timetable_web.publishing.models import Release
from timetable_web.publishing.release_comparison import ReleaseComparison
from timetable_web.terms.models import Term
from timetable_web.timetables.displayed_lecture import DisplayedLecture


class UndoneRelease(NamedTuple):
    release: Release
    lectures: list[str]  # The names of the lectures that would be as they were before it.

    @property
    def names(self) -> list[str]:
        return sorted(set(self.lectures), key=natural_key)


def find_undone_releases(
    term: Term, comparison: ReleaseComparison, came_from: int | None
) -> list[UndoneRelease]:
    """List the releases after `came_from` with a change that the compared timetable reverses.

    `comparison` leads from the latest release to that timetable.
    """
    new = {change.code: change.after for change in comparison.changes}
    undone = []
    for earlier, later in pairwise(term.releases.filter(number__gte=came_from or 1)):
        changes = ReleaseComparison(
            earlier.dated_timetable, later.dated_timetable, aligned=True
        ).changes
        reversed_names = [
            change.lecture.name
            for change in changes
            if change.code in new and _same_place(new[change.code], change.before)
        ]
        if reversed_names and not later.continues:
            undone.append(UndoneRelease(later, reversed_names))
    return undone


def _same_place(first: DisplayedLecture | None, second: DisplayedLecture | None) -> bool:
    if not (first and second):
        return first is second
    return (first.when, first.location) == (second.when, second.location)
