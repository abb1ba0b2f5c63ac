"""The page that edits a course together with its lectures."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from timetable_web.accounts.access import Request
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.forms.lectures import CourseLectureForm
from timetable_web.terms.record_types import RECORD_TYPES, RecordType
from timetable_web.terms.views.common import errors_on_form
from timetable_web.terms.views.records import form_context, record_form, redirect_after_save
from timetable_web.terms.writes.courses import save_course

# A stored lecture's form is prefixed with its id, and a new lecture's with this and a number.
NEW_PREFIX = "new"


def edit_course(
    request: Request, term_id: int, record_type: RecordType, pk: int | None = None
) -> HttpResponse:
    form = record_form(request, term_id, record_type, pk)
    lectures, any_deleted = _lecture_forms(request, form)
    kept = [lecture for lecture in lectures if not lecture["remove"].data]
    if any_deleted and form.is_valid():
        form.add_error(None, _("Somebody has deleted one of its lectures. Check, and save again."))
    if all(submitted.is_valid() for submitted in (form, *kept)):
        with errors_on_form(form, *lectures):
            removed = [
                lecture for lecture in lectures if lecture not in kept and not lecture.adding
            ]
            return redirect_after_save(
                request, record_type, form.term, save_course(form, kept, removed)
            )
    blank = _lecture_form(form, f"{NEW_PREFIX}__number__")
    context = form_context(request, record_type, form) | {"lectures": lectures, "blank": blank}
    return render(request, "terms/course.html", context)


def _lecture_forms(request: Request, course: RecordForm) -> tuple[list[CourseLectureForm], bool]:
    """The forms of the course's lectures, and whether a posted lecture has since been deleted."""
    rows = (
        ()
        if course.adding
        else RECORD_TYPES["lectures"].with_related(course.instance.lecture_set.all())
    )
    stored = {str(row.pk): row for row in rows}
    if not course.is_bound:
        prefixes = list(stored) or [f"{NEW_PREFIX}0"]
        return [
            _lecture_form(course, prefix, instance=stored.get(prefix)) for prefix in prefixes
        ], False
    posted_prefixes = dict.fromkeys(request.POST.getlist("lecture"))
    forms = [
        _lecture_form(course, prefix, data=request.POST, instance=stored.get(prefix))
        for prefix in posted_prefixes
        if prefix in stored or prefix.startswith(NEW_PREFIX)
    ]
    return forms, len(forms) < len(posted_prefixes)


def _lecture_form(course: RecordForm, prefix: str, **options: Any) -> CourseLectureForm:
    return CourseLectureForm(term=course.term, user=course.user, prefix=prefix, **options)
