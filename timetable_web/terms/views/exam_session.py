"""The page that makes a teaching term's exam session."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from timetable_web.accounts.access import ADMINISTRATORS, Request, allow
from timetable_web.accounts.request_helpers import post_data
from timetable_web.terms.dates import WEEK
from timetable_web.terms.exams.carry_over import not_carried_over
from timetable_web.terms.forms import TermForm
from timetable_web.terms.forms.exam_session import ExamChoiceForm
from timetable_web.terms.models import Term
from timetable_web.terms.problems import current_problem
from timetable_web.terms.views.common import errors_on_form, get_term_or_404
from timetable_web.terms.views.term_setup import form_based_on
from timetable_web.terms.writes.exam_session import make_exam_session

DEFAULT_EXAM_PERIODS = [[9 * 60, 12 * 60], [13 * 60, 16 * 60]]


@allow(ADMINISTRATORS)
def add_exam_session(request: Request, term_id: int) -> HttpResponse:
    source = get_term_or_404(request, term_id)
    form, choice = _dates_form(request, source), ExamChoiceForm(post_data(request), source=source)
    if form.is_valid() and choice.is_valid():
        courses, minutes = choice.cleaned_data["courses"], choice.cleaned_data["minutes"]
        with errors_on_form(form):
            session = make_exam_session(
                source, form, user=request.user, courses=courses, minutes=minutes
            )
            message = _("%(name)s is saved. Its History lists what was not carried over.")
            messages.success(request, message % {"name": session})
            return redirect(session)
    omitted = not_carried_over(source, current_problem(source))
    context = {"source": source, "form": form, "choice": choice, "not_carried_over": omitted}
    return render(request, "terms/exam_session.html", context)


def _dates_form(request: Request, source: Term) -> TermForm:
    """The form for the session's days and times. It suggests the two weeks after the term."""
    first = source.last_date + timedelta(
        days=(source.weekdays[0] - source.last_date.weekday()) % 7 or 7
    )
    form = form_based_on(
        request,
        source,
        name=_("%(term)s exams") % {"term": source},
        kind=Term.Kind.EXAMS,
        first_date=first,
        last_date=first + WEEK + timedelta(days=(source.weekdays[-1] - source.weekdays[0]) % 7),
        periods=DEFAULT_EXAM_PERIODS,
    )
    help_text = _("One a line, such as 09:00-12:00. An exam takes one or more of them.")
    form.fields["periods"].help_text = help_text
    return form
