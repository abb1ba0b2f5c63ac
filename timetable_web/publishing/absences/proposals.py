"""Asks for, edits and accepts the proposal for an absence. A refusal is an InputError."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from hashlib import blake2b
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.planning.models import Status
from timetable_web.planning.runs import dispatch
from timetable_web.publishing.absences.hits import is_hit, meetings_hit
from timetable_web.publishing.absences.permissions import changeable_by
from timetable_web.publishing.absences.proposed_changes import (
    ProposedChange,
    clashes_of,
    current_meeting,
    with_changes,
)
from timetable_web.publishing.date_changes.changes import make_changes
from timetable_web.publishing.date_changes.clashes import ClashError
from timetable_web.publishing.date_changes.transaction import lock_dates
from timetable_web.publishing.models import Absence, AbsenceProposal, DateChange
from timetable_web.publishing.occurrence import Occurrence
from timetable_web.publishing.occurrences import find_occurrence
from timetable_web.publishing.term_releases import TermReleases, releases_of

PROPOSE_TASK = "timetable_web.publishing.tasks.propose_for_absence"


def releases_for(absence: Absence) -> TermReleases:
    term_releases = releases_of(absence.term_id)
    assert term_releases, "Only a published term has absences, and a release is never deleted"
    return term_releases


def proposal_of(user: User, absence: Absence) -> AbsenceProposal | None:
    return absence.proposals.filter(editor=None if user.is_administrator else user).first()


def changes_of(proposal: AbsenceProposal) -> list[ProposedChange]:
    return list(map(ProposedChange.from_json, proposal.changes))


def fingerprint(proposal: AbsenceProposal) -> str:
    """Identifies the changes that a user has seen, so that no others are accepted for them."""
    return blake2b(repr(changes_of(proposal)).encode(), digest_size=8).hexdigest()


@transaction.atomic
def start_proposal(user: User, absence: Absence) -> AbsenceProposal:
    """Queue a proposal in place of the last, unless that one is still waiting for a worker."""
    _lock_in_force(absence)
    hit = meetings_hit(releases_for(absence), absence)
    if hit and not any(map(changeable_by(user, absence.term), hit)):
        raise PermissionDenied(_("This absence hits no lecture of your department."))
    if earlier := proposal_of(user, absence):
        if earlier.status == Status.QUEUED:
            return earlier
        earlier.delete()
    proposal = absence.proposals.create(editor=None if user.is_administrator else user)
    dispatch.send(PROPOSE_TASK, proposal.pk)
    return proposal


def find_change(proposal: AbsenceProposal, number: int) -> ProposedChange:
    for change in changes_of(proposal):
        if change.id == number:
            return change
    raise Http404(_("The proposal has no such change."))


@transaction.atomic
def edit_change(user: User, absence: Absence, number: int, **fields: Any) -> AbsenceProposal:
    """Replace a proposed change by one with these fields of a ChangeRequest."""
    proposal, term_releases = _open_proposal(user, absence), releases_for(absence)
    old = find_change(proposal, number)
    with _out_of_date():
        _require_current(term_releases, changes_of(proposal))
    meeting = current_meeting(term_releases, old)
    new = ProposedChange.of(number, meeting, makes_room=old.makes_room, **fields)
    after = find_occurrence(with_changes(term_releases, [new]), new.key)
    if after and is_hit(absence, after):
        raise InputError(
            _("%(name)s would still fall in the absence of %(who)s.")
            % {"name": new.name, "who": absence}
        )
    if after and _is_in_the_past(meeting, after):
        raise InputError(_("%s is in the past.") % after.date_and_time)
    changes = [new if change.id == number else change for change in changes_of(proposal)]
    return _store(proposal, term_releases, changes, edited=old, is_kept=True)


@transaction.atomic
def leave_out_change(user: User, absence: Absence, number: int) -> AbsenceProposal:
    """Take a change out of the proposal, so that its meeting stays as it is."""
    proposal, term_releases = _open_proposal(user, absence), releases_for(absence)
    old = find_change(proposal, number)
    changes = [change for change in changes_of(proposal) if change.id != number]
    with _out_of_date():
        _require_current(term_releases, changes)
    return _store(proposal, term_releases, changes, edited=old, is_kept=False)


def _store(
    proposal: AbsenceProposal,
    term_releases: TermReleases,
    changes: list[ProposedChange],
    *,
    edited: ProposedChange,
    is_kept: bool,
) -> AbsenceProposal:
    """Store the changes unless the edit adds a clash, without those that it has made needless."""
    clashes = clashes_of(term_releases, changes)
    # Clashes that arose elsewhere must not block the edits that mend them one by one.
    if new_clashes := [
        clash
        for clash in clashes
        if (is_kept and clash.occurrence.key == edited.key)
        or (not is_kept and clash.busy.occurrence and clash.busy.occurrence.key == edited.key)
    ]:
        raise ClashError(new_clashes)
    for change in [change for change in changes if change.makes_room and change.id != edited.id]:
        rest = [other for other in changes if other is not change]
        if len(clashes_of(term_releases, rest)) <= len(clashes):
            changes = rest
    proposal.changes = [change.to_json() for change in changes]
    proposal.save(update_fields=["changes"])
    return proposal


@transaction.atomic
def accept_proposal(
    user: User, absence: Absence, *, seen: str | None = None, site: str = ""
) -> list[DateChange]:
    """Put all of the proposed changes in force, or none. `seen` is the proposal's fingerprint."""
    proposal = _open_proposal(user, absence)
    if seen is not None and seen != fingerprint(proposal):
        raise InputError(_("Somebody has changed the proposal since you saw it. Look at it again."))
    changes = changes_of(proposal)
    with _out_of_date():
        require_acceptable(releases_for(absence), changes)
    made = make_changes(user, absence.term, [change.request for change in changes], site=site)
    absence.date_changes.add(*made)
    proposal.accepted_at = timezone.now()
    proposal.save(update_fields=["accepted_at"])
    return made


def require_acceptable(term_releases: TermReleases, changes: Sequence[ProposedChange]) -> None:
    """Raise InputError with the cause if the term has moved on since the changes were proposed."""
    _require_current(term_releases, changes)
    changed = with_changes(term_releases, changes)
    for change in changes:
        after = find_occurrence(changed, change.key)
        if after and _is_in_the_past(current_meeting(term_releases, change), after):
            raise InputError(
                _("The time proposed for %(name)s, %(when)s, has passed.")
                % {"name": change.name, "when": after.date_and_time}
            )
    if clashes := clashes_of(term_releases, changes):
        raise ClashError(clashes)


def _require_current(term_releases: TermReleases, changes: Sequence[ProposedChange]) -> None:
    for change in changes:
        current_meeting(term_releases, change)


def _is_in_the_past(before: Occurrence, after: Occurrence) -> bool:
    return after.when != before.when and after.start <= timezone.now()


@contextmanager
def _out_of_date() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(_("The proposal is out of date. %s") % error) from None


def _lock_in_force(absence: Absence) -> None:
    lock_dates(absence.term)
    absence.refresh_from_db()
    if not absence.in_force:
        raise InputError(_("This absence has been withdrawn."))


def _open_proposal(user: User, absence: Absence) -> AbsenceProposal:
    """Lock the term, and return the user's proposal if it can still be edited and accepted."""
    _lock_in_force(absence)
    proposal = proposal_of(user, absence)
    if proposal is None:
        raise InputError(_("No changes have been proposed for this absence yet."))
    if not proposal.is_over:
        raise InputError(_("The proposal is not ready yet."))
    if proposal.status != Status.FINISHED:
        raise InputError(_("The search has failed. Ask for a new proposal."))
    if proposal.accepted_at:
        raise InputError(_("This proposal has already been accepted."))
    return proposal
