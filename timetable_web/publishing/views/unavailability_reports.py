"""Pages to report an unavailability."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from timetable_web.accounts.access import CONTRIBUTORS, Request, allow
from timetable_web.accounts.request_helpers import post_data
from timetable_web.publishing.forms import UnavailabilityReportForm
from timetable_web.publishing.rescheduling import unavailability_reports
from timetable_web.terms.availability import availability_of
from timetable_web.terms.permissions import visible_terms
from timetable_web.timetables.week import Subject


@allow(CONTRIBUTORS)
def report_unavailability(request: Request, term: int, kind: str, code: str) -> HttpResponse:
    term_record, subject = (
        get_object_or_404(visible_terms(request.user), pk=term),
        Subject(kind, code),
    )
    record = unavailability_reports.reportable_record(request.user, term_record, subject)
    form = UnavailabilityReportForm(post_data(request), term_record.grid())
    if form.is_valid():
        unavailability_reports.report_unavailability(
            request.user, term_record, subject, **form.cleaned_data
        )
        messages.success(request, _("Reported. The timetable stands until a new one is published."))
        return redirect("publishing:changes", term)
    dated_timetable = release.dated_timetable if (release := term_record.releases.last()) else None
    published = (
        [
            dated_timetable.displayed_lectures[lecture]
            for lecture in dated_timetable.lecture_codes(subject)
        ]
        if dated_timetable
        else []
    )
    blocked = {slot for slot, weight in availability_of(record).items() if weight is None}
    context = {
        "term": term_record,
        "record": record,
        "form": form,
        "days": form.checkboxes_by_day(published, blocked),
    }
    return render(request, "publishing/report.html", context)
