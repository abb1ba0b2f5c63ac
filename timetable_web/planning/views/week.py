"""A draft's week, where it is edited."""

from urllib.parse import urlencode

from django.http import HttpResponse
from django.utils.translation import gettext as _

from solver.advice.summary import worst_first
from solver.rules import Violation
from timetable_web.accounts.access import Request
from timetable_web.planning.drafts.editing import next_redo, next_undo
from timetable_web.planning.drafts.review import Review
from timetable_web.planning.models import Draft, Run
from timetable_web.planning.permissions import uneditable_lectures
from timetable_web.planning.views.common import (
    draft_page,
    resource_for_lecture,
    show_draft,
    week_url,
)
from timetable_web.planning.views.subject_picker import EVERYTHING, pick
from timetable_web.timetables.week import Mark, Subject, card_for, lay_out, lectures_of

MOST_IN_THE_TRAY = 20
MOST_VIOLATIONS = 50


@draft_page
def show(request: Request, draft: Draft, found: Review) -> HttpResponse:
    problem, waiting = found.problem, set(found.waiting)
    picker = pick(problem, request.GET, exams=draft.term.is_exams)
    subject = picker.subject
    codes = [lecture.code for lecture in problem.lectures]
    if subject != EVERYTHING:
        codes = lectures_of(problem, found.timetable, subject)
    own = set(codes)
    shown = [code for code in codes if code not in waiting]
    week = lay_out(
        problem, found.timetable, shown, subject=subject, marks=_marks(draft, found, shown)
    )
    # Any lecture might go into a room.
    here = [code for code in found.waiting if code in own or subject.kind == "rooms"]
    tray = [card_for(problem, code, subject=subject) for code in here[:MOST_IN_THE_TRAY]]
    elsewhere = [
        (
            problem.label("lectures", code),
            week_url(draft, resource_for_lecture(problem, code), lecture=code),
        )
        for code in sorted(waiting.difference(here))[:MOST_IN_THE_TRAY]
    ]
    foreign, pinned = uneditable_lectures(request.user, problem), set(draft.pinned)
    for card in (*week.cards, *tray):
        card.movable = card.code not in foreign
        card.pinned = card.code in pinned or bool(problem.by_code["lectures"][card.code].pin)
    violations = _violations(found, subject, own)
    return show_draft(
        request,
        draft,
        found,
        "week",
        picker=picker,
        query=urlencode(subject._asdict()),
        week=week,
        tray=tray,
        elsewhere=elsewhere,
        more_waiting=len(waiting) - len(tray) - len(elsewhere),
        violations=violations[:MOST_VIOLATIONS],
        more_violations=len(violations[MOST_VIOLATIONS:]),
        undo=next_undo(draft),
        redo=next_redo(draft),
    )


def _marks(draft: Draft, found: Review, codes: list[str]) -> dict[str, Mark]:
    run = Run.objects.filter(draft=draft).only("previous_placements").first()
    marks = {}
    if run and (previous := run.previous):
        for code in codes:
            if previous.get(code) != found.timetable[code]:
                marks[code] = Mark("changed", _("Moved") if code in previous else _("New"))
    for violation in found.broken:
        marks.update(dict.fromkeys(violation.lectures, Mark("broken", violation.sentence)))
    return marks


def _violations(found: Review, subject: Subject, own: set[str]) -> list[Violation]:
    """Somebody else's gap is not this subject's, although they share the lectures around it."""
    people = set(found.problem.roster.people.get(subject, ()))

    def concerns(violation: Violation) -> bool:
        if subject == EVERYTHING:
            return True
        if violation.people and not violation.required:
            return not people.isdisjoint(violation.people) or (
                subject.kind == "courses" and not own.isdisjoint(violation.lectures)
            )
        return not own.isdisjoint(violation.lectures)

    return worst_first(filter(concerns, found.report.violations))
