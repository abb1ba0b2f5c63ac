"""Words one difference for a mail."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from timetable_web.publishing.date_changes.applying import same_arrangement
from timetable_web.publishing.date_changes.transaction import Difference
from timetable_web.publishing.departures import name_change
from timetable_web.publishing.occurrence import Occurrence, Status
from timetable_web.timetables.week import Subject


class Paragraph(NamedTuple):
    meeting: Occurrence  # As the recipients have known it, unless it is new.
    headline: str
    lines: list[str]


def describe(difference: Difference) -> Paragraph | None:
    """Return None if nobody need act on it, as when a cancelled meeting stays cancelled."""
    before, after = difference
    notes = [after.note] if after and after.note else []
    if after is None or after.is_cancelled:
        if before is None or before.is_cancelled:
            return None
        return Paragraph(before, _("Cancelled"), [in_full(before), *notes])
    if before is None:
        headline = _("Booked") if after.is_booking else _("Extra lecture")
        return Paragraph(after, headline, [in_full(after), *notes])
    if same_arrangement(before, after):
        if not (before.is_cancelled or notes):
            return None
        lines = [in_full(after), *notes]
    else:
        lines = [_("Was: %s") % in_full(before), _("Now: %s") % in_full(after), *notes]
    if before.is_cancelled:
        return Paragraph(after, _("No longer cancelled"), lines)
    if after.status == Status.HELD and before.status != Status.HELD:
        return Paragraph(before, _("Back to the usual"), lines)
    return Paragraph(before, name_change(before, after) or _("Note"), lines)


def duty(difference: Difference, recipient: Subject) -> str:
    """Tell a professor outright that a meeting has passed to them or from them."""
    before, after = difference
    if recipient.kind != "professors" or not (before and after) or after.is_cancelled:
        return ""
    if before.concerns(recipient) == after.concerns(recipient):
        return ""
    if after.concerns(recipient):
        return _("You teach this lecture.")
    return _("You do not teach this lecture.")


def in_full(occurrence: Occurrence) -> str:
    details = [occurrence.date_and_time, occurrence.place, occurrence.professor_names]
    text = ", ".join(filter(None, details))
    return f"{text} ({occurrence.group_names})" if occurrence.groups else text
