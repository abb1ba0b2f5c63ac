"""What a term has, and what it still lacks."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from timetable_web.accounts.models import Record, User
from timetable_web.terms.models import Term
from timetable_web.terms.record_types import RECORD_TYPES, RecordType, record_url

NAMED = 5


@dataclass(frozen=True)
class Step:
    entity: RecordType
    count: int
    is_missing: bool
    list_url: str
    add_url: str


@dataclass(frozen=True)
class DataWarning:
    label: str
    count: int
    examples: list[tuple[Record, str]]  # With their addresses.


def steps(term: Term, user: User) -> list[Step]:
    slugs = ["rooms", "professors", "groups", "courses", "lectures", "rules"]
    if user.is_administrator:
        slugs.insert(3, "students")
    counts = {slug: RECORD_TYPES[slug].visible(user, term).count() for slug in slugs}
    # Once there are lectures, those say what is needed; a term without rooms may be meant so.
    needed = set() if counts["lectures"] else set(slugs) - {"students", "rules"}
    if counts.get("students"):
        needed.discard("groups")
    if term.lecture_set.filter(needs_room=True).exists():
        needed.add("rooms")
    return [
        Step(
            entity := RECORD_TYPES[slug],
            count,
            not count and slug in needed and entity.may_add(user),
            entity.url("list", term),
            entity.url("add", term),
        )
        for slug, count in counts.items()
    ]


def data_warnings(term: Term, user: User) -> list[DataWarning]:
    """What is allowed, but more often forgotten than meant."""
    courses, lectures = (
        RECORD_TYPES[slug].editable(user, term) for slug in ("courses", "lectures")
    )
    enrolled = term.course_set.filter(student__isnull=False)
    unattended = lectures.filter(groups=None).exclude(course__in=enrolled)
    suspects = [
        (_("Courses without a lecture"), "courses", courses.filter(lecture=None)),
        (_("Lectures without a professor"), "lectures", lectures.filter(professors=None)),
        (_("Lectures that nobody attends"), "lectures", unattended),
    ]
    return [
        DataWarning(
            label, count, [(one, record_url(term.pk, slug, one.code)) for one in rows[:NAMED]]
        )
        for label, slug, rows in suspects
        if (count := rows.count())
    ]
