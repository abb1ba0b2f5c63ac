"""Print layouts and spreadsheets."""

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
from timetable_web.timetables.week import KINDS, Subject


@published_page
def printout(request: HttpRequest, term: TermReleases, kind: str) -> HttpResponse:
    """One page for each of a kind that has any lecture; with `?code=`, for that one only."""
    edition = term.edition
    if code := request.GET.get("code"):
        names = {Subject(kind, code): label_or_404(term, Subject(kind, code))}
    else:
        every = search(edition, [kind])
        names = {one.subject: one.name for one in every if edition.lectures(one.subject)}
    pages = [(name, pattern_grid(edition, subject)) for subject, name in names.items()]
    context = {"history": term, "kind": KINDS[kind], "pages": pages}
    return render(request, "publishing/print.html", context)


@published_page
def spreadsheet(request: HttpRequest, term: TermReleases, extension: str) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, file_name(term, extension)),
        # Not from the content, since a workbook holds the time at which it was written.
        "ETag": f'W/"{term.latest.key}-{get_language()}"',
    }
    content = write_timetable(term.edition, extension)
    return HttpResponse(content, CONTENT_TYPES[extension], headers=headers)
