"""The change loop: what today's data does to the published timetable, and ways to mend it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from solver.model import InputError, Problem, Timetable, align
from solver.model.text import join_with_and
from solver.rules import check
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from timetable_web.accounts.models import User
from timetable_web.planning.models import Run
from timetable_web.planning.runs.control import start_run
from timetable_web.planning.snapshots import current_data
from timetable_web.publishing.models import Proposal, Release
from timetable_web.terms.models import Term
from timetable_web.terms.term_calendar import TermCalendar
from timetable_web.timetables.diff import Move, describe_moves, describe_place

SECONDS = 10
EXTRA_MOVES = 5


class Hit(NamedTuple):
    """A lecture that cannot stay as it is published. One that has no place yet has no `place`."""

    code: str
    name: str
    place: str
    reasons: list[str]


def hits(release: Release) -> list[Hit]:
    """Whatever was edited, and wherever: an unavailability, a closed room, a larger class."""
    problem, edition = current_data(release.term).problem, release.edition
    report = check(problem, edition.timetable_on(problem.grid), only_required=True)
    reasons: dict[str, list[str]] = {}
    for violation in report.violations:
        for code in violation.lectures:
            reasons.setdefault(code, []).append(violation.sentence)
    for code in report.unplaced:
        known = code in edition.problem.by_code["lectures"]
        reasons[code] = [_("It has no place yet.") if known else _("It is a new lecture.")]
    for code in edition.timetable:
        if code not in problem.by_code["lectures"]:
            reasons[code] = [_("The lecture has been deleted.")]

    def hit(code: str) -> Hit:
        source = problem if code in problem.by_code["lectures"] else edition.problem
        place = edition.timetable.get(code)
        where = describe_place(edition.problem, code, place) if place else ""
        return Hit(code, source.label("lectures", code), where, reasons[code])

    return [hit(code) for code in reasons]


def data_has_changed(release: Release) -> bool:
    """Even if nothing has to move: staff see a new name or a new holiday only once published."""
    term = release.term
    return release.snapshot.digest != current_data(
        term
    ).digest or release.edition.almanac != TermCalendar.of(term)


@transaction.atomic
def propose(
    term: Term,
    user: User | None = None,
    *,
    seconds: float = SECONDS,
    extra_moves: int = EXTRA_MOVES,
) -> Proposal:
    if (release := term.releases.last()) is None:
        raise InputError(_("Nothing has been published yet, so there is nothing to change."))

    def run(name: str, extra: int) -> Run:
        return start_run(
            term,
            seconds=seconds,
            user=user,
            name=name % {"number": release.number},
            previous=release.edition.timetable_on(current_data(term).problem.grid),
            extra_moves=extra,
            make_draft=False,
        )

    fewest = run(_("Release %(number)d with the fewest moves"), 0)
    better = run(_("Release %(number)d with a few more moves"), extra_moves)
    return Proposal.objects.create(release=release, fewest=fewest, better=better)


def is_outdated(proposal: Proposal) -> bool:
    release = proposal.release
    superseded = release.term.releases.filter(number__gt=release.number).exists()
    return superseded or proposal.fewest.snapshot.digest != current_data(release.term).digest


def outcome(proposal: Proposal) -> dict[str, Any]:
    fewest, better = (Option(proposal.release, run) for run in proposal.runs)
    return {"outdated": is_outdated(proposal), "fewest": fewest, "better": better}


@dataclass(frozen=True)
class Option:
    """One of a proposal's runs, seen from the release that it starts from."""

    release: Release
    run: Run

    @cached_property
    def moves(self) -> list[Move]:
        """Each that is not forced says whom it makes room for, or that it is for the better."""
        if self.run.status != Run.Status.FINISHED:
            return []
        problem, edition = self.run.problem, self.release.edition
        before = edition.timetable_on(problem.grid)
        after = align(problem, before, self.run.timetable)
        moves = describe_moves(problem, before, after, earlier=edition.problem)
        codes = {move.code for move in moves}
        old, new = (_meetings(problem, one, codes) for one in (before, after))

        def explained(move: Move) -> Move:
            if published := edition.timetable.get(move.code):
                move = replace(move, before=describe_place(edition.problem, move.code, published))
                if move.code not in before:
                    return replace(move, kind="moved", forced=True, reason=_("Its time is gone."))
            if move.forced or move.code not in old:
                return move
            takers = [one.label for one in new.values() if _displaces(problem, one, old[move.code])]
            if takers:
                return replace(move, reason=_("Makes room for %s.") % join_with_and(takers))
            if self.run.extra_moves:
                return replace(move, reason=_("Makes for a better timetable."))
            return replace(move, reason=_("Lets the other moves keep the required rules."))

        return [explained(move) for move in moves]


def _meetings(problem: Problem, timetable: Timetable, codes: set[str]) -> dict[str, PlacedLecture]:
    chosen = Timetable(pair for pair in timetable.items() if pair[0] in codes)
    return {one.lecture.code: one for one in ResolvedTimetable(problem, chosen).meetings.values()}


def _displaces(problem: Problem, new: PlacedLecture, old: PlacedLecture) -> bool:
    """Whether one lecture's new place would have clashed with another's old one."""
    at_once = new.span.day == old.span.day and set(new.periods) & set(old.periods)
    if new.position == old.position or not at_once or not new.weeks & old.weeks:
        return False
    attending = problem.roster.attending
    shared_people = set(attending[new.position]) & set(attending[old.position])
    return bool(shared_people or set(new.rooms) & set(old.rooms))
