"""A course and its lectures, on one page."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from timetable_web.accounts.access import Request
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.forms.lectures import CourseLectureForm
from timetable_web.terms.record_types import RECORD_TYPES, RecordType
from timetable_web.terms.views.common import errors_on_form
from timetable_web.terms.views.records import form_context, record_form, saved
from timetable_web.terms.writes.courses import save_course

NEW = "new"  # A lecture's fields are prefixed with its id, or with this and a number.


def edit_course(
    request: Request, term_id: int, entity: RecordType, pk: int | None = None
) -> HttpResponse:
    form = record_form(request, term_id, entity, pk)
    lectures, vanished = _lecture_forms(request, form)
    kept = [one for one in lectures if not one["remove"].data]
    if vanished and form.is_valid():
        form.add_error(None, _("Somebody has deleted one of its lectures. Check, and save again."))
    if all(one.is_valid() for one in (form, *kept)):
        with errors_on_form(form, *lectures):
            removed = [one for one in lectures if one not in kept and not one.adding]
            return saved(request, entity, form.term, save_course(form, kept, removed))
    blank = _lecture_form(form, f"{NEW}__number__")
    context = form_context(request, entity, form) | {"lectures": lectures, "blank": blank}
    return render(request, "terms/course.html", context)


def _lecture_forms(request: Request, course: RecordForm) -> tuple[list[CourseLectureForm], bool]:
    """Also whether any lecture that was on the page has since been deleted."""
    rows = (
        ()
        if course.adding
        else RECORD_TYPES["lectures"].prefetched(course.instance.lecture_set.all())
    )
    stored = {str(row.pk): row for row in rows}
    if not course.is_bound:
        prefixes = list(stored) or [f"{NEW}0"]
        return [_lecture_form(course, one, instance=stored.get(one)) for one in prefixes], False
    shown = dict.fromkeys(request.POST.getlist("lecture"))
    forms = [
        _lecture_form(course, one, data=request.POST, instance=stored.get(one))
        for one in shown
        if one in stored or one.startswith(NEW)
    ]
    return forms, len(forms) < len(shown)


def _lecture_form(course: RecordForm, prefix: str, **options: Any) -> CourseLectureForm:
    return CourseLectureForm(term=course.term, user=course.user, prefix=prefix, **options)
