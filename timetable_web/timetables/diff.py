"""Describes in words how two timetables differ."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from solver.model import Change, Placement, Problem, Timetable, changes
from solver.rules import check
from timetable_web.timetables.week.cards import abbreviate_names, describe_week_pattern


@dataclass(frozen=True)
class Move:
    """A lecture whose placement differs between two timetables, ready to display.

    The move is `forced` if the old placement breaks a required rule, and `reason` then says which.
    """

    code: str
    name: str
    people: str
    before: str
    after: str
    kind: str  # "moved", "added" or "removed".
    forced: bool
    reason: str


def describe_place(problem: Problem, code: str, placement: Placement) -> str:
    if (placement.day, placement.period) not in problem.grid:
        return _("A time that no longer exists")
    lecture = problem.by_code["lectures"].get(code)
    pattern = placement.parity or (lecture and lecture.weeks)
    parts = [
        problem.grid.when(placement.day, placement.period),
        " + ".join(problem.label("rooms", room) for room in placement.rooms),
        describe_week_pattern(problem, pattern).lower() if pattern else "",
    ]
    return ", ".join(filter(None, parts))


def describe_moves(
    problem: Problem,
    before: Timetable,
    after: Timetable,
    *,
    earlier: Problem | None = None,
    explain: bool = True,
) -> list[Move]:
    """The moves from `before` to `after`, with forced moves first.

    `earlier` is the problem that `before` was made for. It gives the names of deleted records.
    """
    differences = changes(problem, before, after)
    violations = (
        check(problem, before, only_required=True).violations if differences and explain else ()
    )
    reasons = {
        code: violation.sentence
        for violation in reversed(violations)
        for code in violation.lectures
    }
    moves = [
        _describe_change(problem, earlier or problem, change, reasons.get(change.lecture, ""))
        for change in differences
    ]
    return sorted(moves, key=lambda move: (not move.forced, move.name, move.code))


def _describe_change(problem: Problem, earlier: Problem, change: Change, reason: str) -> Move:
    code = change.lecture
    exists = code in problem.by_code["lectures"]
    source = problem if exists else earlier
    people = []
    if lecture := source.by_code["lectures"].get(code):
        people += [source.label("professors", professor) for professor in lecture.professors]
        people += [source.label("groups", group) for group in lecture.groups]
    return Move(
        code,
        source.label("lectures", code),
        abbreviate_names(people),
        describe_place(earlier, code, change.before) if change.before else "",
        describe_place(problem, code, change.after) if change.after else "",
        kind="removed" if not change.after else "moved" if change.before else "added",
        forced=bool(reason) or not exists,
        reason=reason if exists else _("The lecture has been deleted."),
    )
