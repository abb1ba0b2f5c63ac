"""Settles the date changes and bookings that cannot outlast a release, as part of publishing."""

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from timetable_web.accounts.models import User
from timetable_web.publishing.date_changes.applying import same_arrangement
from timetable_web.publishing.date_changes.bookings import mark_booking_withdrawn
from timetable_web.publishing.date_changes.changes import mark_changes_withdrawn
from timetable_web.publishing.date_changes.clashes import Clash, describe_clashes, find_clashes
from timetable_web.publishing.date_changes.conflicts import (
    Conflict,
    Entry,
    find_conflicts,
    why_lost,
)
from timetable_web.publishing.date_changes.later_clashes import LaterClash, clashes_after_release
from timetable_web.publishing.date_changes.transaction import DatesEdit
from timetable_web.publishing.models import Booking, DateChange
from timetable_web.publishing.occurrences import find_occurrence
from timetable_web.publishing.stages import Stage
from timetable_web.publishing.term_releases import ReleaseRef, TermReleases, releases_of
from timetable_web.terms.models import Term
from timetable_web.timetables.dated_timetable import DatedTimetable


class _UnsavedRelease(ReleaseRef):
    """A release that is only being previewed, so its timetable cannot be loaded by its key."""

    timetable: DatedTimetable

    @property
    def dated_timetable(self) -> DatedTimetable:
        return self.timetable


class ReleaseConflicts:
    """What the stages of a publication would do to a term's date changes and bookings.

    They are withdrawn together with publishing, not before it: under the old release, a meeting
    could often not return to its place.
    """

    def __init__(self, term: Term, stages: Sequence[Stage]) -> None:
        self._term, self._stages = term, stages
        self._current = releases_of(term.pk)
        self.conflicts = self._left_by([])
        # A meeting whose change is withdrawn returns to a place that a booking may have taken.
        while self.conflicts and (further := self._left_by(self.conflicts)):
            self.conflicts += [
                conflict._replace(reason=_("Once those above are withdrawn: %s") % conflict.reason)
                for conflict in further
            ]

    @cached_property
    def later_clashes(self) -> list[LaterClash]:
        """What the office should look at after publishing. It does not prevent publishing."""
        if self._current is None:
            return []
        return clashes_after_release(self._current, self._future(self._current, self.conflicts))

    def validate(self, withdraw: Collection[str]) -> None:
        """Raise a ValidationError unless withdrawing the conflicts with these ids leaves none."""
        if unknown := set(withdraw) - {conflict.id for conflict in self.conflicts}:
            message = _("The release is not in conflict with %s.") % ", ".join(sorted(unknown))
            raise ValidationError({"withdraw": message})
        chosen = [conflict for conflict in self.conflicts if conflict.id in withdraw]
        if len(chosen) < len(self.conflicts) and (left := self._left_by(chosen)):
            message = ngettext(
                "%(count)d date change or booking must still be withdrawn or changed: %(first)s",
                "%(count)d date changes or bookings must still be withdrawn or changed. "
                "The first is %(first)s",
                len(left),
            ) % {"count": len(left), "first": f"{left[0].description}. {left[0].reason}"}
            raise ValidationError({"withdraw": message})
        if clashes := self._clashes_on_returning(chosen):
            advice = _("Cancel or move the meeting first, instead of withdrawing its change.")
            raise ValidationError({"withdraw": [describe_clashes(clashes), advice]})

    def settle(self, ids: Collection[str], user: User | None, site: str, notify: bool) -> None:
        """Withdraw the chosen conflicts, and announce the changed meetings that the release alters.

        Call it once the release is stored, under its lock.
        """
        if not (self._current and (published := releases_of(self._term.pk))):
            return
        edit = DatesEdit(published, before=self._current)
        # The release's own mail reaches no substitute, and says nothing of a make-up.
        for key in published.entries.by_meeting:
            before, after = find_occurrence(self._current, key), find_occurrence(published, key)
            if before and after and not same_arrangement(before, after):
                edit.include(key)
        entries = [conflict.entry for conflict in self.conflicts if conflict.id in ids]
        changes = [entry.pk for entry in entries if isinstance(entry, DateChange)]
        mark_changes_withdrawn(edit, str(user or ""), changes)
        for entry in entries:
            if isinstance(entry, Booking):
                mark_booking_withdrawn(edit, user, copy(entry), site)
        edit.announce(self._term, user, site, notify)

    def _left_by(self, withdrawn: list[Conflict]) -> list[Conflict]:
        if self._current is None:
            return []
        future = self._future(self._current, withdrawn)
        # A meeting may return to a date on which the release is not yet in force.
        returned = (find_occurrence(future, conflict.occurrence.key) for conflict in withdrawn)
        days = {meeting.day for meeting in returned if meeting}
        return list(find_conflicts(self._current, future, self._stages[0].effective_from, days))

    def _clashes_on_returning(self, withdrawn: list[Conflict]) -> list[Clash]:
        """List what keeps meetings from going back, such as the absence that they moved for."""
        if self._current is None:
            return []
        future, clashes = self._future(self._current, withdrawn), []
        meetings = {conflict.occurrence.key: conflict.occurrence for conflict in withdrawn}
        for key, today in meetings.items():
            meeting = find_occurrence(future, key)
            if meeting and not why_lost(self._current, future, key):
                clashes += find_clashes(future, meeting, today)
        return clashes

    def _future(self, current: TermReleases, withdrawn: list[Conflict]) -> TermReleases:
        entries = (_as_withdrawn(conflict.entry) for conflict in withdrawn)
        return _with_stages(current, self._stages).with_entries(entries)


def _with_stages(current: TermReleases, stages: Sequence[Stage]) -> TermReleases:
    releases = list(current.releases)
    for stage in stages:
        fields = current.latest._replace(key=uuid4(), effective_from=stage.effective_from)
        release = _UnsavedRelease(*fields)
        release.timetable = stage.dated_timetable
        releases.append(release)
    return replace(current, releases=tuple(releases))


def _as_withdrawn(entry: Entry) -> Entry:
    entry = copy(entry)
    entry.withdrawn_at = timezone.now()
    if isinstance(entry, Booking):
        entry.state = Booking.State.WITHDRAWN
    return entry
