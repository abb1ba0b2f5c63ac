"""The whole published timetable as the rows of a spreadsheet."""

from collections.abc import Iterator

from django.utils.text import slugify
from django.utils.translation import gettext as _

from solver.model.grid import format_time
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.sheets.writers import write_csv, write_xlsx
from timetable_web.timetables.dated_timetable import DatedTimetable


def file_name(term: TermReleases, extension: str) -> str:
    name = slugify(term.edition.problem.name, allow_unicode=True)[:100] or "timetable"
    return f"{name}-{term.latest.number}.{extension}"


def write_timetable(edition: DatedTimetable, extension: str) -> bytes:
    rows = list(timetable_rows(edition))
    return write_csv(rows) if extension == "csv" else write_xlsx({_("Timetable"): rows})


def timetable_rows(edition: DatedTimetable) -> Iterator[list[str]]:
    """A header, then the lectures in the order of the week; unplaced ones come last."""
    header = [_("Lecture"), _("Course"), _("Name"), _("Day"), _("Start"), _("End"), _("Weeks")]
    header += [_("Rooms"), _("Professors"), _("Groups"), _("Dates")]
    yield header
    for code, one in edition.entries.items():
        dates = ", ".join(day.isoformat() for day in edition.dates(one))
        when = [one.day, format_time(one.start), format_time(one.end), one.weeks or _("Every week")]
        what = [code, one.meeting.lecture.course, one.name]
        yield [*what, *when, one.rooms, one.professors, one.groups, dates]
    for lecture in edition.problem.lectures:
        if lecture.code not in edition.entries:
            name = edition.problem.label("lectures", lecture.code)
            row = [lecture.code, lecture.course, name, _("Unplaced")]
            yield row + [""] * (len(header) - len(row))
