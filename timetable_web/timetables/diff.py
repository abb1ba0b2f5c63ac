"""The exact list of what differs between two timetables, in words."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from solver.model import Change, Placement, Problem, Timetable, changes
from solver.rules import check
from timetable_web.timetables.week.cards import name_list, weeks_of


@dataclass(frozen=True)
class Move:
    """A `forced` move is one whose old place breaks a required rule; `reason` then says which."""

    code: str
    name: str
    people: str
    before: str
    after: str
    kind: str  # "moved", "added" or "removed".
    forced: bool
    reason: str


def describe_place(problem: Problem, lecture: str, place: Placement) -> str:
    if (place.day, place.period) not in problem.grid:
        return _("A time that no longer exists")
    record = problem.by_code["lectures"].get(lecture)
    pattern = place.parity or (record and record.weeks)
    parts = [
        problem.grid.when(place.day, place.period),
        " + ".join(problem.label("rooms", room) for room in place.rooms),
        weeks_of(problem, pattern).lower() if pattern else "",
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
    """`earlier` is the problem that `before` was made for; it names what has since been deleted."""
    found = changes(problem, before, after)
    broken = check(problem, before, only_required=True).violations if found and explain else ()
    reasons = {code: one.sentence for one in reversed(broken) for code in one.lectures}
    moves = [_move(problem, earlier or problem, one, reasons.get(one.lecture, "")) for one in found]
    return sorted(moves, key=lambda move: (not move.forced, move.name, move.code))


def _move(problem: Problem, earlier: Problem, change: Change, reason: str) -> Move:
    code = change.lecture
    exists = code in problem.by_code["lectures"]
    source = problem if exists else earlier
    people = []
    if lecture := source.by_code["lectures"].get(code):
        people += [source.label("professors", one) for one in lecture.professors]
        people += [source.label("groups", one) for one in lecture.groups]
    return Move(
        code,
        source.label("lectures", code),
        name_list(people),
        describe_place(earlier, code, change.before) if change.before else "",
        describe_place(problem, code, change.after) if change.after else "",
        kind="removed" if not change.after else "moved" if change.before else "added",
        forced=bool(reason) or not exists,
        reason=reason if exists else _("The lecture has been deleted."),
    )
