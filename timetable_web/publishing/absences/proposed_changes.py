"""A change that is proposed but not yet in force, and the term as it would be with such changes."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any, Self

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.publishing.date_changes.busy_sources import busy_times
from timetable_web.publishing.date_changes.change_requests import ChangeRequest, build_change
from timetable_web.publishing.date_changes.clashes import Clash, find_clashes
from timetable_web.publishing.models import DateChange
from timetable_web.publishing.occurrence import MeetingKey, Occurrence
from timetable_web.publishing.occurrences import find_occurrence
from timetable_web.publishing.term_releases import TermReleases

Action = DateChange.Action


def arrangement(meeting: Occurrence) -> list[Any]:
    """A meeting's time, rooms and professors, in a form that JSON keeps."""
    day, *hours = meeting.when
    return [day.isoformat(), *hours, sorted(meeting.room_codes), sorted(meeting.professor_codes)]


@dataclass(frozen=True)
class ProposedChange:
    """`expected` is the meeting's `arrangement` when the change was proposed.

    A change that `makes_room` is to a meeting that the absence does not hit.
    """

    id: int
    name: str
    request: ChangeRequest
    expected: list[Any]
    makes_room: bool = False

    @classmethod
    def of(
        cls, number: int, meeting: Occurrence, *, makes_room: bool = False, **fields: Any
    ) -> Self:
        """Propose to change a meeting by the `fields` of a ChangeRequest."""
        lecture, day, extra, _booking = meeting.key
        request = ChangeRequest(lecture=lecture, date=day, extra=extra, **fields)
        return cls(number, meeting.name, request, arrangement(meeting), makes_room)

    @property
    def key(self) -> MeetingKey:
        return MeetingKey(self.request.lecture, self.request.date, self.request.extra)

    def cancelled(self) -> Self:
        lecture, day, extra, _booking = self.key
        return replace(self, request=ChangeRequest(Action.CANCEL, lecture, day, extra=extra))

    def to_json(self) -> dict[str, Any]:
        data = asdict(self)
        for name in ("date", "new_date"):
            data["request"][name] = (day := data["request"][name]) and day.isoformat()
        return data

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        request = dict(data["request"])
        for name in ("date", "new_date"):
            request[name] = request[name] and datetime.date.fromisoformat(request[name])
        return cls(**{**data, "request": ChangeRequest(**request)})


def current_meeting(term_releases: TermReleases, change: ProposedChange) -> Occurrence:
    """Return the change's meeting, or raise InputError if it is not as it was when proposed."""
    meeting = find_occurrence(term_releases, change.key)
    words = {"name": change.name, "date": date_format(change.request.date)}
    if meeting is None:
        raise InputError(_("%(name)s no longer meets on %(date)s.") % words)
    if meeting.is_cancelled:
        raise InputError(_("%(name)s on %(date)s has been cancelled since.") % words)
    if arrangement(meeting) != change.expected:
        raise InputError(_("%(name)s on %(date)s has been changed since.") % words)
    return meeting


def with_changes(term_releases: TermReleases, changes: Iterable[ProposedChange]) -> TermReleases:
    """Return the term as it would be with changes to different meetings. Nothing is stored."""
    rows = [build_change(term_releases, change.request) for change in changes]
    lowest = min((row.pk for row in term_releases.entries.changes), default=0)
    for offset, row in enumerate(rows, 1):
        row.pk = min(lowest, 0) - offset  # Entries are told apart by their ids.
    return term_releases.with_entries(rows)


def clashes_of(term_releases: TermReleases, changes: Sequence[ProposedChange]) -> list[Clash]:
    """List the clashes that accepting all of the changes would be refused for."""
    changed = with_changes(term_releases, changes)
    busy_on = cache(lambda day: busy_times(changed, day, day))
    return [
        clash
        for change in changes
        if (after := find_occurrence(changed, change.key)) and not after.is_cancelled
        for clash in find_clashes(
            changed, after, find_occurrence(term_releases, change.key), busy_on(after.day)
        )
    ]
