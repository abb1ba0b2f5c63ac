from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from django.db.models import F
from django.utils.translation import gettext, gettext_lazy

from timetable_web.accounts.models import User
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import Entry, Status
from timetable_web.sheets.kinds.base import SheetType
from timetable_web.sheets.mapping.tables import Column, Table
from timetable_web.sheets.writers import Cell
from timetable_web.terms import history
from timetable_web.terms.models import Course, HistoryEntry, Student
from timetable_web.terms.problems.from_problem import BATCH
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.batch import add_links

STUDENTS = RECORD_TYPES["students"]
Link = Student.courses.through


class Enrolments(SheetType):
    """Rows only ever add, so that lists for one course after another can be imported."""

    slug = "enrolments"
    title = gettext_lazy("enrolments")
    aliases = ("enrollment", "registration")

    def columns(self) -> list[Column]:
        student = ("student id", "student code", "student number", "student name")
        course = ("courses", "course code", "course id", "course name", "module", "subject")
        return [
            Column("student", "student", student, needed=True),
            Column("course", "course", course, needed=True),
        ]

    def may_import(self, user: User) -> bool:
        return STUDENTS.may_add(user)

    def rows(self, job: SheetContext) -> Iterator[dict[str, Cell]]:
        for student, course in _stored(job):
            yield {"student": student, "course": course}

    def store(self, table: Table, job: SheetContext) -> None:
        if not (table.require("student") & table.require("course")):
            return
        if table.rows and not self.may_import(job.user):
            table.fault(None, "", gettext("Only an administrator may enrol students."))
            return
        before = set(_stored(job))
        added: dict[str, dict[str, None]] = defaultdict(dict)
        for row in table.rows:
            for key in ("student", "course"):
                if not row.cells[key]:
                    row.fault(key, gettext("This field is required."))
            student = row.read("student", partial(job.code, Student))
            courses = row.read("course", partial(job.codes, Course))
            if not (student and courses):
                continue
            for course in courses:
                status = Status.UNCHANGED if (student, course) in before else Status.NEW
                entry = Entry(status, f"{student}: {course}", row.number)
                job.outcome.add(self.slug, (student, course), entry)
                if status is Status.NEW:
                    added[student][course] = None
        job.store_missing()
        _enrol(added, job)


def _stored(job: SheetContext) -> list[tuple[str, str]]:
    links = Link.objects.filter(student__in=STUDENTS.visible(job.user, job.term))
    return list(links.order_by("student", "pk").values_list("student__code", "course__code"))


def _enrol(added: dict[str, dict[str, None]], job: SheetContext) -> None:
    ids = dict(job.term.course_set.values_list("code", "pk"))
    students = [one for one in STUDENTS.editable(job.user, job.term) if one.code in added]
    pairs = [(student.pk, ids[code]) for student in students for code in added[student.code]]
    add_links(Student.courses.field, pairs)
    entries, label = [], gettext("Courses added")
    for student in students:
        changes = [[label, "", ", ".join(added[student.code])]]
        entries.append(
            history.entry(job.term, student, HistoryEntry.Action.CHANGED, job.user, changes)
        )
    HistoryEntry.objects.bulk_create(entries, BATCH)
    for start in range(0, len(students), BATCH):
        some = [student.pk for student in students[start : start + BATCH]]
        Student.objects.filter(pk__in=some).update(version=F("version") + 1)
