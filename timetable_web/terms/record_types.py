"""The types of record that people enter. Pages, API and spreadsheets are built from them."""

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
    """One type of record, such as rooms: its form, list columns, permissions and URLs."""

    form: type[RecordForm]
    description: Any  # What the type is for. Shown while the term has no such record.
    columns: tuple[str, ...] = ()  # The fields that a list shows, besides name and code.
    search_fields: tuple[str, ...] = ()  # The fields that are searched, besides name and code.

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
    def has_availability(self) -> bool:
        return issubclass(self.model, HasAvailability)

    def visible(self, user: User, term: Term) -> QuerySet:
        return permissions.visible(self.model, user, term)

    def editable(self, user: User, term: Term) -> QuerySet:
        return permissions.editable(self.model, user, term)

    def availability_editable(self, user: User, term: Term) -> QuerySet:
        queryset = permissions.availability_editable(self.model, user, term)
        return queryset if self.has_availability else queryset.none()

    def can_add(self, user: User) -> bool:
        return permissions.can_add(self.model, user)

    def values(self, record: Record) -> dict[str, Any]:
        return self.form.values(record)

    def with_related(self, queryset: QuerySet) -> QuerySet:
        """The queryset, with every related record that `values` reads loaded in advance."""
        meta = self.model._meta
        foreign_keys = [
            field.name for field in meta.fields if field.is_relation and field.name != "term"
        ]
        queryset = queryset.select_related(*foreign_keys) if foreign_keys else queryset
        return queryset.prefetch_related(*(field.name for field in meta.many_to_many))

    def matching(self, queryset: QuerySet, text: str) -> QuerySet:
        return _search(queryset, text, ("code", "name", *self.search_fields))

    def named(self, queryset: QuerySet, text: str) -> QuerySet:
        """Search by name and code only, and put an exact match of the code first."""
        inexact = ExpressionWrapper(~Q(code__iexact=text), BooleanField())
        return _search(queryset, text, ("code", "name")).order_by(inexact, "name", "code")

    def url(self, page: str, term: Term, record: Record | None = None) -> str:
        return reverse(
            f"terms:{self.slug}-{page}", args=[term.pk, *([record.pk] if record else [])]
        )


def record_url(term: int, kind: str, code: str) -> str:
    """A URL that redirects to the record's page. Building it needs no query."""
    return reverse(f"terms:{kind}-find", args=[term], query={"code": code})


def _search(queryset: QuerySet, text: str, names: tuple[str, ...]) -> QuerySet:
    for word in text.split()[:10]:
        # Unlike icontains, this ignores the case of all letters on SQLite too.
        conditions = ((f"{name}__iregex", re.escape(word)) for name in names)
        matches = queryset.model.objects.filter(Q(*conditions, _connector=Q.OR), pk=OuterRef("pk"))
        queryset = queryset.filter(Exists(matches))
    return queryset


def _code_and_name_of(*relations: str) -> tuple[str, ...]:
    return tuple(f"{relation}__{name}" for relation in relations for name in ("code", "name"))


# In dependency order: each type refers only to itself and to earlier types.
_IN_DEPENDENCY_ORDER = (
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
        _code_and_name_of("origin", "destination"),
    ),
    RecordType(
        records.RoomForm,
        _("A lecture gets a room with enough seats and with the features that it needs."),
        ("capacity", "building", "features"),
        (*_code_and_name_of("building"), "features"),
    ),
    RecordType(
        records.ProfessorForm,
        _("Professors are all who teach or invigilate. Each can say when they cannot."),
        ("department", "seniority", "email"),
        (*_code_and_name_of("department"), "email"),
    ),
    RecordType(
        records.GroupForm,
        _("A group is students who attend together: a year, a class, or half a class in a lab."),
        ("size", "department", "subgroups"),
        _code_and_name_of("department"),
    ),
    RecordType(
        records.CourseForm,
        _("A course has lectures: who teaches whom, for how long and how often."),
        ("department", "programme", "tags"),
        (*_code_and_name_of("department", "programme"), "tags"),
    ),
    RecordType(
        records.StudentForm,
        _("Enter students one by one if they choose their own courses. Otherwise groups will do."),
        ("groups", "courses"),
        (*_code_and_name_of("groups", "courses"), "email"),
    ),
    RecordType(
        LectureForm,
        _("A lecture is one meeting of a course. It is easiest to add on its course's page."),
        ("professors", "groups", "length", "weeks"),
        (*_code_and_name_of("course", "professors", "groups"), "tags"),
    ),
    RecordType(
        RuleForm,
        _("Nobody is ever in two places at once. Rules say what else makes a timetable good."),
        ("weight", "department"),
    ),
)
RECORD_TYPES = {record_type.slug: record_type for record_type in _IN_DEPENDENCY_ORDER}


def record_type_of(record: Record) -> RecordType:
    return RECORD_TYPES[slug_of(record)]
