"""The transaction in which date changes and bookings are stored, checked and announced."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, NamedTuple
from uuid import uuid4

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.publishing.date_changes.busy_sources import busy_times
from timetable_web.publishing.date_changes.clashes import ClashError, find_clashes
from timetable_web.publishing.date_changes.entries import booking_key, meeting_key
from timetable_web.publishing.date_changes.validation import require_open
from timetable_web.publishing.models import Booking, DateChange, DateStamp
from timetable_web.publishing.occurrence import MeetingKey, Occurrence
from timetable_web.publishing.occurrences import find_occurrence
from timetable_web.publishing.term_releases import TermReleases, releases_of
from timetable_web.terms.links import lock_with_linked
from timetable_web.terms.models import Term

# Sent with `term`, its new `term_releases`, the `differences`, the `user`, the `site`'s address and
# `notify`, while the term is still locked.
occurrences_changed = Signal()


class Difference(NamedTuple):
    """An occurrence before and after an operation. It is None while it does not exist."""

    before: Occurrence | None
    after: Occurrence | None


class DatesEdit:
    """The entries that one operation stores. `term_releases` includes those stored so far."""

    def __init__(self, term_releases: TermReleases, before: TermReleases | None = None) -> None:
        """`before` is what readers have seen so far, if the operation also adds a release."""
        # Loading the entries now keeps rows that may be rolled back out of the shared cache.
        self.term_releases = term_releases.with_entries([])
        self._before = before.with_entries([]) if before else self.term_releases
        self._keys: dict[MeetingKey, None] = {}
        self._announcements: list[Callable[[], object]] = []

    def save(self, entry: DateChange | Booking) -> None:
        entry.save()
        self.term_releases = self.term_releases.with_entries([entry])
        self.include(booking_key(entry) if isinstance(entry, Booking) else meeting_key(entry))

    def include(self, key: MeetingKey) -> None:
        """Count an occurrence among those that the operation may have altered."""
        self._keys[key] = None

    def on_success(self, signal: Signal, **arguments: Any) -> None:
        """Send a signal once the entries have passed the clash check."""
        self._announcements.append(partial(signal.send, Term, **arguments))

    def differences(self) -> list[Difference]:
        pairs = (
            Difference(find_occurrence(self._before, key), find_occurrence(self.term_releases, key))
            for key in self._keys
        )
        return [pair for pair in pairs if pair.before != pair.after]

    def check(self) -> None:
        """Raise an InputError if the entries put anything where it cannot be."""
        busy_on = cache(lambda day: busy_times(self.term_releases, day, day))
        clashes = []
        for before, after in self.differences():
            if after is None or after.is_cancelled:
                continue
            # A withdrawal can return a meeting to a date that has been closed since.
            arrives = before is None or before.is_cancelled or before.day != after.day
            if arrives and after.changes:
                require_open(self.term_releases, after.day)
            clashes += find_clashes(self.term_releases, after, before, busy_on(after.day))
        if clashes:
            raise ClashError(clashes)

    def announce(self, term: Term, user: User | None, site: str, notify: bool) -> None:
        """Renew the term's stamp, and send the signals."""
        DateStamp.objects.update_or_create(term=term, defaults={"key": uuid4()})
        if differences := self.differences():
            occurrences_changed.send(
                Term,
                term=term,
                term_releases=self.term_releases,
                differences=differences,
                user=user,
                site=site,
                notify=notify,
            )
        for send in self._announcements:
            send()


@contextmanager
def editing_dates(
    user: User, term: Term, *, site: str = "", notify: bool = True
) -> Iterator[DatesEdit]:
    """Lock the term, and store the block's entries only if they leave no new clash.

    Clashes are checked once, at the end, so two meetings can trade places.
    """
    with transaction.atomic():
        lock_dates(term)
        if (term_releases := releases_of(term.pk)) is None:
            raise InputError(_("This term has no published timetable yet."))
        edit = DatesEdit(term_releases)
        yield edit
        edit.check()
        edit.announce(term, user, site, notify)


def lock_dates(term: Term) -> None:
    """Wait for everybody else who is changing or publishing this term or a linked one."""
    lock_with_linked(term.pk)
