"""Exports the whole published timetable as a spreadsheet."""

from collections.abc import Iterator

from django.utils.text import slugify
from django.utils.translation import gettext as _

from solver.model.grid import format_time
from timetable_web.publishing.occurrences import pattern_dates
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.sheets.writers import write_csv, write_xlsx
from timetable_web.terms.wording import wording
from timetable_web.timetables.dated_timetable import DatedTimetable


def file_name(term_releases: TermReleases, extension: str) -> str:
    name = (
        slugify(term_releases.dated_timetable.problem.name, allow_unicode=True)[:100] or "timetable"
    )
    return f"{name}-{term_releases.latest.number}.{extension}"


@wording(exams=False)
def write_timetable(dated_timetable: DatedTimetable, extension: str) -> bytes:
    rows = list(timetable_rows(dated_timetable))
    return write_csv(rows) if extension == "csv" else write_xlsx({_("Timetable"): rows})


def timetable_rows(dated_timetable: DatedTimetable) -> Iterator[list[str]]:
    """Yield a header, the placed lectures in the order of the week, then the unplaced."""
    header = [_("Lecture"), _("Course"), _("Name"), _("Day"), _("Start"), _("End"), _("Weeks")]
    header += [_("Rooms"), _("Professors"), _("Groups"), _("Dates")]
    yield header
    dates_by_lecture = pattern_dates(dated_timetable)
    for code, placed in dated_timetable.displayed_lectures.items():
        dates = ", ".join(day.isoformat() for day in dates_by_lecture[code])
        when = [
            placed.day,
            format_time(placed.start),
            format_time(placed.end),
            placed.weeks or _("Every week"),
        ]
        what = [code, placed.placed_lecture.lecture.course, placed.name]
        yield [*what, *when, placed.rooms, placed.professors, placed.groups, dates]
    for lecture in dated_timetable.problem.lectures:
        if lecture.code not in dated_timetable.displayed_lectures:
            name = dated_timetable.problem.label("lectures", lecture.code)
            row = [lecture.code, lecture.course, name, _("Unplaced")]
            yield row + [""] * (len(header) - len(row))
