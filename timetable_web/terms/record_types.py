"""Every kind of record that people enter. Pages, API and spreadsheets are built from this list."""

import re
from dataclasses import dataclass
from typing import Any

from django.db.models import BooleanField, Exists, ExpressionWrapper, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from timetable_web.accounts.models import Record, User
from timetable_web.terms import permissions
from timetable_web.terms.forms import records
from timetable_web.terms.forms.base import RecordForm, slug_of
from timetable_web.terms.forms.lectures import LectureForm
from timetable_web.terms.forms.rules import RuleForm
from timetable_web.terms.models import HasAvailability, Term


@dataclass(frozen=True)
class RecordType:
    form: type[RecordForm]
    about: Any  # What it is for, said while there is none.
    columns: tuple[str, ...] = ()  # Those that a list shows, besides name and code.
    searched: tuple[str, ...] = ()  # Likewise.

    @property
    def model(self) -> Any:
        return self.form._meta.model

    @property
    def slug(self) -> str:
        return slug_of(self.model)

    @property
    def singular(self) -> str:
        return self.model._meta.verbose_name

    @property
    def plural(self) -> str:
        return self.model._meta.verbose_name_plural

    @property
    def is_paintable(self) -> bool:
        return issubclass(self.model, HasAvailability)

    def visible(self, user: User, term: Term) -> QuerySet:
        return permissions.visible(self.model, user, term)

    def editable(self, user: User, term: Term) -> QuerySet:
        return permissions.editable(self.model, user, term)

    def paintable(self, user: User, term: Term) -> QuerySet:
        found = permissions.availability_editable(self.model, user, term)
        return found if self.is_paintable else found.none()

    def may_add(self, user: User) -> bool:
        return permissions.can_add(self.model, user)

    def values(self, record: Record) -> dict[str, Any]:
        return self.form.values(record)

    def prefetched(self, found: QuerySet) -> QuerySet:
        """With all that `values` reads."""
        meta = self.model._meta
        single = [one.name for one in meta.fields if one.is_relation and one.name != "term"]
        found = found.select_related(*single) if single else found
        return found.prefetch_related(*(one.name for one in meta.many_to_many))

    def matching(self, found: QuerySet, text: str) -> QuerySet:
        return _search(found, text, ("code", "name", *self.searched))

    def named(self, found: QuerySet, text: str) -> QuerySet:
        """As `matching`, by name and code alone, with an exact code first."""
        inexact = ExpressionWrapper(~Q(code__iexact=text), BooleanField())
        return _search(found, text, ("code", "name")).order_by(inexact, "name", "code")

    def url(self, page: str, term: Term, record: Record | None = None) -> str:
        return reverse(
            f"terms:{self.slug}-{page}", args=[term.pk, *([record.pk] if record else [])]
        )


def record_url(term: int, kind: str, code: str) -> str:
    """An address that leads to the record's page, made without a query."""
    return reverse(f"terms:{kind}-find", args=[term], query={"code": code})


def _search(found: QuerySet, text: str, names: tuple[str, ...]) -> QuerySet:
    for word in text.split()[:10]:
        # Unlike icontains, this ignores the case of all letters on SQLite too.
        tests = ((f"{name}__iregex", re.escape(word)) for name in names)
        hits = found.model.objects.filter(Q(*tests, _connector=Q.OR), pk=OuterRef("pk"))
        found = found.filter(Exists(hits))
    return found


def _named(*relations: str) -> tuple[str, ...]:
    return tuple(f"{relation}__{name}" for relation in relations for name in ("code", "name"))


# Each refers only to itself and to those before it.
_ENTITIES = (
    RecordType(
        records.DepartmentForm,
        _("A department's editors enter its own teaching. Departments last from term to term."),
    ),
    RecordType(
        records.HolidayForm,
        _("Nothing is held on a holiday. A whole week off counts as neither odd nor even."),
        ("first_date", "last_date"),
    ),
    RecordType(
        records.ProgrammeForm,
        _("A programme gives its courses their usual lecture length, and the times they start."),
        ("length",),
    ),
    RecordType(
        records.BuildingForm, _("Buildings matter only if it takes time to get between them.")
    ),
    RecordType(
        records.RouteForm,
        _("Say how long it takes from one building to another, and people get time to go there."),
        ("origin", "destination", "minutes"),
        _named("origin", "destination"),
    ),
    RecordType(
        records.RoomForm,
        _("A lecture gets a room with enough seats and with the features that it needs."),
        ("capacity", "building", "features"),
        (*_named("building"), "features"),
    ),
    RecordType(
        records.ProfessorForm,
        _("Professors are all who teach or invigilate. Each can say when they cannot."),
        ("department", "seniority", "email"),
        (*_named("department"), "email"),
    ),
    RecordType(
        records.GroupForm,
        _("A group is students who attend together: a year, a class, or half a class in a lab."),
        ("size", "department", "subgroups"),
        _named("department"),
    ),
    RecordType(
        records.CourseForm,
        _("A course has lectures: who teaches whom, for how long and how often."),
        ("department", "programme", "tags"),
        (*_named("department", "programme"), "tags"),
    ),
    RecordType(
        records.StudentForm,
        _("Enter students one by one if they choose their own courses. Otherwise groups will do."),
        ("groups", "courses"),
        (*_named("groups", "courses"), "email"),
    ),
    RecordType(
        LectureForm,
        _("A lecture is one meeting of a course. It is easiest to add on its course's page."),
        ("professors", "groups", "length", "weeks"),
        (*_named("course", "professors", "groups"), "tags"),
    ),
    RecordType(
        RuleForm,
        _("Nobody is ever in two places at once. Rules say what else makes a timetable good."),
        ("weight", "department"),
    ),
)
RECORD_TYPES = {entity.slug: entity for entity in _ENTITIES}


def record_type_of(record: Record) -> RecordType:
    return RECORD_TYPES[slug_of(record)]
