"""The sheet that enrols students in courses."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from django.db.models import F
from django.utils.translation import gettext, gettext_lazy

from timetable_web.accounts.models import User
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import RecordResult, RecordStatus
from timetable_web.sheets.kinds.base import SheetType
from timetable_web.sheets.mapping.tables import Column, Table
from timetable_web.sheets.writers import Cell
from timetable_web.terms import history
from timetable_web.terms.bulk_queries import BATCH_SIZE, add_links
from timetable_web.terms.models import Course, HistoryEntry, Student
from timetable_web.terms.record_types import RECORD_TYPES

STUDENTS = RECORD_TYPES["students"]
Enrolment = Student.courses.through


class EnrolmentSheet(SheetType):
    """Rows only add enrolments, so that each course's list can be imported separately."""

    slug = "enrolments"
    title = gettext_lazy("enrolments")
    aliases = ("enrollment", "registration")

    def columns(self) -> list[Column]:
        student_aliases = ("student id", "student code", "student number", "student name")
        course_aliases = ("courses", "course code", "course id", "course name", "module", "subject")
        return [
            Column("student", "student", student_aliases, required=True),
            Column("course", "course", course_aliases, required=True),
        ]

    def can_import(self, user: User) -> bool:
        return STUDENTS.can_add(user)

    def export_rows(self, context: SheetContext) -> Iterator[dict[str, Cell]]:
        for student, course in _stored_enrolments(context):
            yield {"student": student, "course": course}

    def import_table(self, table: Table, context: SheetContext) -> None:
        if not (table.require("student") & table.require("course")):
            return
        if table.rows and not self.can_import(context.user):
            table.add_error(None, "", gettext("Only an administrator may enrol students."))
            return
        existing = set(_stored_enrolments(context))
        added: dict[str, dict[str, None]] = defaultdict(dict)
        for row in table.rows:
            for key in ("student", "course"):
                if not row.cells[key]:
                    row.add_error(key, gettext("This field is required."))
            student = row.read("student", partial(context.resolve_code, Student))
            courses = row.read("course", partial(context.resolve_codes, Course))
            if not (student and courses):
                continue
            for course in courses:
                status = (
                    RecordStatus.UNCHANGED if (student, course) in existing else RecordStatus.NEW
                )
                record_result = RecordResult(status, f"{student}: {course}", row.number)
                context.result.add(self.slug, (student, course), record_result)
                if status is RecordStatus.NEW:
                    added[student][course] = None
        context.store_missing()
        _enrol(added, context)


def _stored_enrolments(context: SheetContext) -> list[tuple[str, str]]:
    links = Enrolment.objects.filter(student__in=STUDENTS.visible(context.user, context.term))
    return list(links.order_by("student", "pk").values_list("student__code", "course__code"))


def _enrol(added: dict[str, dict[str, None]], context: SheetContext) -> None:
    """Add the courses to each student, with a history entry and a new version."""
    course_ids = dict(context.term.course_set.values_list("code", "pk"))
    students = [
        student
        for student in STUDENTS.editable(context.user, context.term)
        if student.code in added
    ]
    pairs = [(student.pk, course_ids[code]) for student in students for code in added[student.code]]
    add_links(Student.courses.field, pairs)
    history_entries, label = [], gettext("Courses added")
    for student in students:
        changes = [[label, "", ", ".join(added[student.code])]]
        history_entries.append(
            history.build_entry(
                context.term, student, HistoryEntry.Action.CHANGED, context.user, changes
            )
        )
    HistoryEntry.objects.bulk_create(history_entries, BATCH_SIZE)
    for start in range(0, len(students), BATCH_SIZE):
        student_ids = [student.pk for student in students[start : start + BATCH_SIZE]]
        Student.objects.filter(pk__in=student_ids).update(version=F("version") + 1)
