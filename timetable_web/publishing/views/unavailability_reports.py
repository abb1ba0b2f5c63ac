"""Pages to report an unavailability, and to list, withdraw and decline reports."""

from typing import NamedTuple

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from solver.model import Slot
from timetable_web.accounts.access import CONTRIBUTORS, PLANNERS, Request, allow
from timetable_web.accounts.models import User
from timetable_web.accounts.request_helpers import PAGE_SIZE, post_data, site_address
from timetable_web.planning.snapshots import current_data
from timetable_web.publishing.forms import DeclineReportForm, UnavailabilityReportForm
from timetable_web.publishing.models import ChangeReport, Release
from timetable_web.publishing.rescheduling import reply_mail, report_states, unavailability_reports
from timetable_web.terms.availability import availability_of, describe_slots
from timetable_web.terms.grid_mapping import dated_grid
from timetable_web.terms.models import Term
from timetable_web.terms.permissions import visible_terms
from timetable_web.terms.writes.transaction import StaleVersion
from timetable_web.timetables.week import Subject


class ListedReport(NamedTuple):
    report: ChangeReport
    affected_count: int = 0
    can_withdraw: bool = False
    can_decline: bool = False


def list_reports(user: User, term: Term, release: Release | None) -> list[ListedReport]:
    """List all waiting reports that the user may read, and then the newest of the others."""
    waiting = ChangeReport.State.WAITING

    def waiting_ids(reports: QuerySet[ChangeReport]) -> set[int]:
        return set(reports.filter(state=waiting).values_list("pk", flat=True))

    reports, grid = unavailability_reports.visible_reports(user, term), dated_grid(term)
    problem = current_data(term).problem
    withdrawable = waiting_ids(unavailability_reports.withdrawable_reports(user, term))
    declinable = waiting_ids(unavailability_reports.declinable_reports(user, term))
    return [
        ListedReport(
            report,
            report_states.count_affected_lectures(report, release.dated_timetable, grid, problem)
            if release
            else 0,
            can_withdraw=report.pk in withdrawable,
            can_decline=report.pk in declinable,
        )
        for report in reports.filter(state=waiting)
    ] + [ListedReport(report) for report in reports.exclude(state=waiting)[:PAGE_SIZE]]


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


@allow(CONTRIBUTORS)
@require_POST
def withdraw(request: Request, term: int, pk: int) -> HttpResponse:
    term_record = get_object_or_404(visible_terms(request.user), pk=term)
    reports = unavailability_reports.visible_reports(request.user, term_record)
    report = get_object_or_404(reports, pk=pk)
    try:
        still_blocked = report_states.withdraw_report(request.user, report)
    except StaleVersion as error:
        messages.error(request, str(error))
    else:
        _confirm(request, _("The report is withdrawn."), report, still_blocked)
    return redirect("publishing:changes", term)


@allow(PLANNERS)
def decline(request: Request, term: int, pk: int) -> HttpResponse:
    term_record = get_object_or_404(visible_terms(request.user), pk=term)
    reports = unavailability_reports.declinable_reports(request.user, term_record)
    report, form = get_object_or_404(reports, pk=pk), DeclineReportForm(post_data(request))
    try:
        report_states.require_waiting(report)
        if form.is_valid():
            still_blocked = report_states.decline_report(
                request.user, report, form.cleaned_data["reply"], site_address(request)
            )
            _confirm(request, _("The report is declined."), report, still_blocked)
            return redirect("publishing:changes", term)
    except StaleVersion as error:
        messages.error(request, str(error))
        return redirect("publishing:changes", term)
    context = {
        "term": term_record,
        "report": report,
        "form": form,
        "is_mailed": reply_mail.can_mail(report),
    }
    return render(request, "publishing/decline_report.html", context)


def _confirm(
    request: Request, outcome: str, report: ChangeReport, still_blocked: set[Slot]
) -> None:
    if still_blocked:
        detail = _("Still blocked, from before or by another report: %(times)s.") % {
            "times": describe_slots(report.term.grid(), still_blocked)
        }
    else:
        detail = _("Its periods are as they were before.")
    messages.success(request, f"{outcome} {detail}")
