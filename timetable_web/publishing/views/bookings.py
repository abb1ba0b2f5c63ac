"""Pages to find a free room, to book it or ask for it, and to answer and withdraw bookings."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from solver.model import InputError
from timetable_web.accounts.access import CONTRIBUTORS, Request, allow
from timetable_web.accounts.models import User
from timetable_web.accounts.request_helpers import post_data, site_address
from timetable_web.publishing import lookup
from timetable_web.publishing.date_changes import bookings
from timetable_web.publishing.date_changes.clashes import find_clashes
from timetable_web.publishing.date_changes.forms.bookings import (
    BookingForm,
    FreeRoomsForm,
    ReplyForm,
)
from timetable_web.publishing.date_changes.listing import listed
from timetable_web.publishing.date_changes.permissions import (
    may_book,
    may_withdraw_booking,
    visible_bookings,
)
from timetable_web.publishing.models import Booking
from timetable_web.publishing.occurrences import teaching_day
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.publishing.views.common import published_page
from timetable_web.publishing.views.day_by_day import published_term
from timetable_web.terms.permissions import visible_terms


@published_page
def free_rooms(request: HttpRequest, term_releases: TermReleases) -> HttpResponse:
    user = request.user
    may_ask = isinstance(user, User) and visible_terms(user).filter(pk=term_releases.term).exists()
    booking_form = BookingForm(term_releases, None) if may_ask else None
    search = FreeRoomsForm(term_releases, request.GET)
    return _render_search(request, term_releases, search, booking_form)


@allow(CONTRIBUTORS)
def book(request: Request, term: int) -> HttpResponse:
    """Book the ticked rooms for the time of the search, which the query string repeats."""
    term_record, term_releases = published_term(request, term)
    if request.method != "POST":
        return redirect(
            f"{reverse('publishing:free_rooms', args=[term])}?{request.GET.urlencode()}"
        )
    search = FreeRoomsForm(term_releases, request.GET)
    form = BookingForm(term_releases, request.POST)
    if search.is_valid() and form.is_valid():
        day, start, end = (search.cleaned_data[name] for name in ("day", "start", "end"))
        wanted = bookings.BookingRequest(date=day, start=start, end=end, **form.cleaned_data)
        try:
            made = bookings.book(request.user, term_record, wanted, site=site_address(request))
        except InputError as error:
            form.add_error(None, str(error))
        else:
            asked = _("Your request is sent. The room is yours once the office approves.")
            messages.success(request, _("Booked.") if made.in_force else asked)
            return redirect("publishing:booking", term, made.pk)
    return _render_search(request, term_releases, search, form)


@allow(CONTRIBUTORS)
def booking_detail(request: Request, term: int, pk: int) -> HttpResponse:
    term_record, term_releases = published_term(request, term)
    booking = get_object_or_404(visible_bookings(request.user, term_record), pk=pk)
    form = ReplyForm(post_data(request))
    if form.is_valid() and ("approve" in request.POST or "decline" in request.POST):
        approves = "approve" in request.POST
        answer = bookings.confirm_booking if approves else bookings.decline_booking
        try:
            answer(request.user, booking, form.cleaned_data["reply"], site=site_address(request))
        except InputError as error:
            form.add_error(None, str(error))
        else:
            outcome = _("%s is approved.") if approves else _("%s is declined.")
            messages.success(request, outcome % booking.title)
            return redirect("publishing:day_by_day", term)
    occurrence = listed(term_releases, booking).occurrence
    is_waiting = booking.state == Booking.State.REQUESTED
    context = {
        "term": term_record,
        "booking": booking,
        "occurrence": occurrence,
        "form": form,
        "clashes": find_clashes(term_releases, occurrence) if is_waiting else [],
        "may_answer": is_waiting and may_book(request.user),
        "may_withdraw": (is_waiting or booking.in_force)
        and may_withdraw_booking(request.user, booking),
    }
    return render(request, "publishing/day_by_day/booking.html", context)


@allow(CONTRIBUTORS)
@require_POST
def withdraw_booking(request: Request, term: int, pk: int) -> HttpResponse:
    term_record = get_object_or_404(visible_terms(request.user), pk=term)
    booking = get_object_or_404(visible_bookings(request.user, term_record), pk=pk)
    try:
        bookings.withdraw_booking(request.user, booking, site=site_address(request))
    except InputError as error:
        messages.error(request, str(error))
    else:
        messages.success(request, _("%s is withdrawn.") % booking.title)
    return redirect("publishing:day_by_day", term)


def _render_search(
    request: HttpRequest,
    term_releases: TermReleases,
    search: FreeRoomsForm,
    booking_form: BookingForm | None,
) -> HttpResponse:
    context: dict[str, object] = {
        "term_releases": term_releases,
        "form": search,
        "booking_form": booking_form,
        "may_book": may_book(request.user),
        "ticked": request.POST.getlist("rooms"),
    }
    if search.is_valid():
        day = search.cleaned_data["day"]
        context["rooms"] = lookup.free_rooms(term_releases, **search.cleaned_data)
        context["no_teaching"] = teaching_day(term_releases.releases, day) is None
    return render(request, "publishing/free_rooms.html", context)
