"""Finds the published lectures that the current data rules out, and proposes moves."""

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
from timetable_web.timetables.diff import Move, describe_moves, describe_place

DEFAULT_SECONDS = 10
DEFAULT_EXTRA_MOVES = 5


class Hit(NamedTuple):
    """A lecture that cannot stay as published, and why. `place` is empty if it is unplaced."""

    code: str
    name: str
    place: str
    reasons: list[str]


def find_hits(release: Release) -> list[Hit]:
    """List the lectures that no longer fit the release, whichever edit caused it.

    Examples are a new unavailability, a closed room and a larger class.
    """
    problem, dated_timetable = current_data(release.term).problem, release.dated_timetable
    report = check(problem, dated_timetable.timetable_on(problem.grid), only_required=True)
    reasons: dict[str, list[str]] = {}
    for violation in report.violations:
        for code in violation.lectures:
            reasons.setdefault(code, []).append(violation.sentence)
    for code in report.unplaced:
        known = code in dated_timetable.problem.by_code["lectures"]
        reasons[code] = [_("It has no place yet.") if known else _("It is a new lecture.")]
    for code in dated_timetable.timetable:
        if code not in problem.by_code["lectures"]:
            reasons[code] = [_("The lecture has been deleted.")]

    def describe_hit(code: str) -> Hit:
        source = problem if code in problem.by_code["lectures"] else dated_timetable.problem
        place = dated_timetable.timetable.get(code)
        where = describe_place(dated_timetable.problem, code, place) if place else ""
        return Hit(code, source.label("lectures", code), where, reasons[code])

    return [describe_hit(code) for code in reasons]


def data_has_changed(release: Release) -> bool:
    """Whether the term's records or dates differ from the release's, even if nothing must move.

    Staff see a new name or a new holiday only after the next release.
    """
    term = release.term
    records_differ = release.snapshot.digest != current_data(term).digest
    return records_differ or release.dated_timetable.calendar != term.dates()


@transaction.atomic
def propose(
    term: Term,
    user: User | None = None,
    *,
    seconds: float = DEFAULT_SECONDS,
    extra_moves: int = DEFAULT_EXTRA_MOVES,
) -> Proposal:
    """Start two re-solves of the latest release, without and with extra moves."""
    if (release := term.releases.last()) is None:
        raise InputError(_("Nothing has been published yet, so there is nothing to change."))

    def start(name: str, extra: int) -> Run:
        return start_run(
            term,
            seconds=seconds,
            user=user,
            name=name % {"number": release.number},
            previous=release.dated_timetable.timetable_on(current_data(term).problem.grid),
            extra_moves=extra,
            make_draft=False,
        )

    fewest = start(_("Release %(number)d with the fewest moves"), 0)
    better = start(_("Release %(number)d with a few more moves"), extra_moves)
    return Proposal.objects.create(release=release, fewest=fewest, better=better)


def is_outdated(proposal: Proposal) -> bool:
    release = proposal.release
    superseded = release.term.releases.filter(number__gt=release.number).exists()
    return superseded or proposal.fewest.snapshot.digest != current_data(release.term).digest


def proposal_outcome(proposal: Proposal) -> dict[str, Any]:
    fewest, better = (ProposalOption(proposal.release, run) for run in proposal.runs)
    return {"outdated": is_outdated(proposal), "fewest": fewest, "better": better}


@dataclass(frozen=True)
class ProposalOption:
    """One of a proposal's runs, compared with the release that it starts from."""

    release: Release
    run: Run

    @cached_property
    def moves(self) -> list[Move]:
        """The run's moves. An unforced move gets a reason, such as whom it makes room for."""
        if self.run.status != Run.Status.FINISHED:
            return []
        problem, dated_timetable = self.run.problem, self.release.dated_timetable
        before = dated_timetable.timetable_on(problem.grid)
        after = align(problem, before, self.run.timetable)
        moves = describe_moves(problem, before, after, earlier=dated_timetable.problem)
        codes = {move.code for move in moves}
        old, new = (_placed_lectures(problem, timetable, codes) for timetable in (before, after))

        def with_reason(move: Move) -> Move:
            if published := dated_timetable.timetable.get(move.code):
                move = replace(
                    move, before=describe_place(dated_timetable.problem, move.code, published)
                )
                if move.code not in before:
                    return replace(move, kind="moved", forced=True, reason=_("Its time is gone."))
            if move.forced or move.code not in old:
                return move
            successors = [
                lecture.label
                for lecture in new.values()
                if _displaces(problem, lecture, old[move.code])
            ]
            if successors:
                return replace(move, reason=_("Makes room for %s.") % join_with_and(successors))
            if self.run.extra_moves:
                return replace(move, reason=_("Makes for a better timetable."))
            return replace(move, reason=_("Lets the other moves keep the required rules."))

        return [with_reason(move) for move in moves]


def _placed_lectures(
    problem: Problem, timetable: Timetable, codes: set[str]
) -> dict[str, PlacedLecture]:
    chosen = Timetable(pair for pair in timetable.items() if pair[0] in codes)
    return {
        placed.lecture.code: placed
        for placed in ResolvedTimetable(problem, chosen).placed_lectures.values()
    }


def _displaces(problem: Problem, new: PlacedLecture, old: PlacedLecture) -> bool:
    """Whether one lecture's new place would have clashed with another lecture's old place."""
    overlap = new.span.day == old.span.day and set(new.periods) & set(old.periods)
    if new.index == old.index or not overlap or not new.weeks & old.weeks:
        return False
    attending = problem.roster.attending
    shared_people = set(attending[new.index]) & set(attending[old.index])
    return bool(shared_people or set(new.rooms) & set(old.rooms))
