"""Printable pages and spreadsheet downloads."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import get_language

from timetable_web.publishing.exports import file_name, write_timetable
from timetable_web.publishing.lookup import search
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.publishing.views.common import label_or_404, published_page
from timetable_web.publishing.weeks import pattern_grid
from timetable_web.sheets.writers import CONTENT_TYPES
from timetable_web.timetables.week import SUBJECT_KINDS, Subject


@published_page
def printout(request: HttpRequest, term_releases: TermReleases, kind: str) -> HttpResponse:
    """Show a page for each subject of this kind that has lectures, or only for `?code=`."""
    dated_timetable = term_releases.dated_timetable
    if code := request.GET.get("code"):
        names = {Subject(kind, code): label_or_404(term_releases, Subject(kind, code))}
    else:
        results = search(term_releases, [kind])
        names = {
            result.subject: result.name
            for result in results
            if dated_timetable.lecture_codes(result.subject)
        }
    pages = [(name, pattern_grid(dated_timetable, subject)) for subject, name in names.items()]
    context = {"term_releases": term_releases, "kind": SUBJECT_KINDS[kind], "pages": pages}
    return render(request, "publishing/print.html", context)


@published_page
def spreadsheet(request: HttpRequest, term_releases: TermReleases, extension: str) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(
            True, file_name(term_releases, extension)
        ),
        # The content cannot give the ETag, because a workbook records when it was written.
        "ETag": f'W/"{term_releases.latest.key}-{get_language()}"',
    }
    content = write_timetable(term_releases.dated_timetable, extension)
    return HttpResponse(content, CONTENT_TYPES[extension], headers=headers)
