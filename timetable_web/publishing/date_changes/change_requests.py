"""Turns a request to change a meeting into a date change, or says what is wrong with it."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.publishing.date_changes.applying import (
    apply_changes,
    copy_of,
    same_arrangement,
)
from timetable_web.publishing.date_changes.validation import (
    copy_records,
    require_in_term,
    require_open,
    require_times,
)
from timetable_web.publishing.models import DateChange
from timetable_web.publishing.occurrence import MeetingKey, Occurrence
from timetable_web.publishing.occurrences import (
    find_occurrence,
    lecture_on,
    occurrences_between,
    release_for,
)
from timetable_web.publishing.term_releases import TermReleases

Action = DateChange.Action


@dataclass(frozen=True)
class ChangeRequest:
    """What to do with a meeting. What is None stays, or for an extra meeting is as usual.

    `date` is the meeting's original date. `extra` picks an extra meeting by the id of the change
    that made it, and is needed only if the lecture has several meetings of that date.
    """

    action: str
    lecture: str
    date: datetime.date
    new_date: datetime.date | None = None
    start: int | None = None
    end: int | None = None
    rooms: Sequence[str] | None = None
    professors: Sequence[str] | None = None
    note: str = ""
    extra: int | None = None


def build_change(term_releases: TermReleases, request: ChangeRequest) -> DateChange:
    """Return the unsaved change. Neither permissions nor clashes are checked here."""
    _require_fitting_fields(request)
    if request.action == Action.EXTRA:
        return _build_extra(term_releases, request)
    meeting = find_meeting(term_releases, request.lecture, request.date, request.extra)
    change = _build_on(term_releases, request, meeting)
    if request.action == Action.CANCEL:
        if meeting.is_cancelled:
            raise InputError(_("%(name)s on %(date)s is already cancelled.") % _words(meeting))
        return change
    changed = apply_changes(meeting, [change])
    if not meeting.is_cancelled and same_arrangement(meeting, changed):
        raise InputError(
            _("That would change nothing about %(name)s on %(date)s.") % _words(meeting)
        )
    change.reinstates = meeting.is_cancelled
    return change


def find_meeting(
    term_releases: TermReleases, lecture: str, day: datetime.date, extra: int | None = None
) -> Occurrence:
    """Return a lecture's meeting of an original date, even if cancelled, or say why it has none."""
    if meeting := find_occurrence(term_releases, MeetingKey(lecture, day, extra)):
        return meeting
    require_in_term(term_releases, day)
    words = {"name": _lecture_name(term_releases, lecture), "date": date_format(day)}
    if extra is not None:
        raise InputError(_("%(name)s has no such extra meeting on %(date)s.") % words)
    extras = [key for key in term_releases.entries.by_meeting if key[:2] == (lecture, day)]
    if len(extras) > 1:
        raise InputError(
            _("%(name)s has several extra meetings on %(date)s. Say which, in “extra”: %(ids)s.")
            % (words | {"ids": ", ".join(str(key.extra) for key in extras)})
        )
    if extras and (meeting := find_occurrence(term_releases, extras[0])):
        return meeting
    for moved in occurrences_between(term_releases, day, day, cancelled=True):
        if moved.lecture == lecture:
            raise InputError(
                _("%(name)s was moved to %(date)s. Name it by its original date, %(original)s.")
                % (words | {"original": date_format(moved.key.original_date)})
            )
    raise InputError(_("%(name)s does not meet on %(date)s.") % words)


def _require_fitting_fields(request: ChangeRequest) -> None:
    """Refuse what an action would have to ignore, and an action that lacks its details."""
    place = (request.new_date, request.start, request.end, request.rooms)
    gives_place = any(value is not None for value in place)
    if request.action not in Action.values:
        raise InputError(_("There is no action “%s”.") % request.action)
    if request.action == Action.CANCEL and (gives_place or request.professors is not None):
        raise InputError(_("A cancellation takes no new date, time, rooms or professors."))
    if request.action == Action.MOVE and not gives_place:
        raise InputError(_("To move a meeting, give a new date, a start or rooms."))
    if request.action == Action.SUBSTITUTE and not request.professors:
        raise InputError(_("Name the professors who take the meeting."))
    if request.action == Action.EXTRA and (
        request.new_date not in (None, request.date) or request.extra is not None
    ):
        raise InputError(_("An extra meeting has only one date, and changes no other meeting."))


def _build_on(
    term_releases: TermReleases, request: ChangeRequest, meeting: Occurrence
) -> DateChange:
    change = DateChange(
        term_id=term_releases.term,
        action=request.action,
        lecture=meeting.lecture,
        date=meeting.key.original_date,
        extra_id=meeting.key.extra,
        original=copy_of(meeting.original or meeting),
        note=request.note.strip(),
    )
    day = request.new_date or meeting.day
    start = meeting.start_minute if request.start is None else request.start
    end = start + meeting.end_minute - meeting.start_minute if request.end is None else request.end
    # A form sends every field. Storing only those that differ lets each change be withdrawn alone.
    if day != meeting.day:
        require_open(term_releases, day)
        _require_not_into_past(term_releases, meeting, day)
        change.new_date = day
    if (start, end) != (meeting.start_minute, meeting.end_minute):
        require_times(start, end)
        change.start, change.end = start, end
    if request.rooms is not None and set(request.rooms) != set(meeting.room_codes):
        if not request.rooms:
            raise InputError(_("%(name)s needs a room.") % {"name": meeting.name})
        change.rooms = list(map(list, copy_records(term_releases, day, "rooms", request.rooms)))
    if request.professors is not None and set(request.professors) != set(meeting.professor_codes):
        if not request.professors:
            raise InputError(_("Name the professors who take the meeting."))
        professors = copy_records(term_releases, day, "professors", request.professors)
        change.professors = list(map(list, professors))
    return change


def _require_not_into_past(
    term_releases: TermReleases, meeting: Occurrence, day: datetime.date
) -> None:
    """A mistyped date would otherwise lose a meeting that is still to come."""
    if day < term_releases.dated_timetable.calendar.today() <= meeting.day:
        raise InputError(
            _("%s is in the past. To record a meeting that was held then, add an extra one.")
            % date_format(day, "D j M")
        )


def _build_extra(term_releases: TermReleases, request: ChangeRequest) -> DateChange:
    require_open(term_releases, request.date)
    name = _lecture_name(term_releases, request.lecture)
    release = release_for(term_releases.releases, request.date)
    if (usual := lecture_on(release, request.lecture, request.date)) is None:
        raise InputError(
            _("%(name)s has no place in the timetable that is in force on %(date)s.")
            % {"name": name, "date": date_format(request.date)}
        )
    details = _build_on(term_releases, replace(request, new_date=None), usual)
    meeting = apply_changes(usual, [details])
    copy = copy_of(meeting)
    return DateChange(
        term_id=term_releases.term,
        action=Action.EXTRA,
        lecture=request.lecture,
        date=request.date,
        original=copy,
        start=meeting.start_minute,
        end=meeting.end_minute,
        rooms=copy["rooms"],
        professors=copy["professors"],
        note=details.note,
    )


def _lecture_name(term_releases: TermReleases, code: str) -> str:
    for release in reversed(term_releases.releases):
        if code in (problem := release.dated_timetable.problem).by_code["lectures"]:
            return problem.label("lectures", code)
    raise InputError(_("No published lecture has the code “%s”.") % code)


def _words(meeting: Occurrence) -> dict[str, str]:
    return {"name": meeting.name, "date": date_format(meeting.day)}
