"""Publishes a timetable as a release, and restores an old release as a draft."""

import json
from collections.abc import Collection
from datetime import date, timedelta
from functools import cached_property
from hashlib import sha256

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from solver.formats import timetable_to_json
from solver.model import InputError, Problem, Timetable, align
from solver.model.changes import interchangeable_lectures
from solver.rules import Report, Violation, check
from timetable_web.accounts.models import User
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.drafts.review import review_draft
from timetable_web.planning.models import Draft, Run
from timetable_web.planning.snapshots import current_data, take_snapshot
from timetable_web.publishing.mail import queue_notices
from timetable_web.publishing.models import Release
from timetable_web.publishing.release_comparison import ReleaseComparison
from timetable_web.publishing.rescheduling.report_states import settle_reports
from timetable_web.publishing.undone_releases import UndoneRelease, find_undone_releases
from timetable_web.terms.dates import WEEK
from timetable_web.terms.grid_mapping import dated_grid, remap_timetable
from timetable_web.terms.models import Term
from timetable_web.timetables.dated_timetable import DatedTimetable


class ReleasePreview:
    """The release that a draft's or a run's timetable would make with the current data."""

    def __init__(self, source: Draft | Run) -> None:
        if isinstance(source, Run) and source.status != Run.Status.FINISHED:
            raise InputError(_("Only a finished run can be published."))
        self.term = Term.objects.get(pk=source.term_id)
        self.latest_release = self.term.releases.last()
        self._data = current_data(self.term)
        problem = self._data.problem
        grid = dated_grid(self.term, problem.grid)
        if isinstance(source, Run):
            timetable = remap_timetable(source.timetable, source.problem, grid)
            pinned = source.surviving_pins
        else:
            timetable, pinned = review_draft(source).timetable, source.pinned
        # Aligning keeps calendar events unchanged when interchangeable lectures trade places.
        previous = (
            self.latest_release.dated_timetable.timetable_on(grid)
            if self.latest_release
            else Timetable()
        )
        aligned = align(problem, previous, timetable)
        self.dated_timetable = DatedTimetable(problem, aligned, self.term.dates())
        self.pinned = _pins_after_aligning(problem, timetable, aligned, pinned)
        self._came_from = source.release

    @property
    def number(self) -> int:
        return self.latest_release.number + 1 if self.latest_release else 1

    @cached_property
    def report(self) -> Report:
        return check(self.dated_timetable.problem, self.dated_timetable.timetable)

    @property
    def unplaced(self) -> list[str]:
        return [
            self.dated_timetable.problem.label("lectures", code) for code in self.report.unplaced
        ]

    @property
    def required_violations(self) -> list[Violation]:
        return [violation for violation in self.report.violations if violation.required]

    @cached_property
    def comparison(self) -> ReleaseComparison | None:
        return (
            ReleaseComparison(
                self.latest_release.dated_timetable, self.dated_timetable, aligned=True
            )
            if self.latest_release
            else None
        )

    @cached_property
    def undone_releases(self) -> list[UndoneRelease]:
        if self.comparison is None:
            return []
        return find_undone_releases(self.term, self.comparison, self._came_from)

    @property
    def fingerprint(self) -> str:
        """A hash of everything that the preview shows."""
        placements = timetable_to_json(self.dated_timetable.timetable)
        shown = [
            self.number,
            self._data.digest,
            placements,
            self.dated_timetable.calendar.to_json(),
        ]
        return sha256(json.dumps(shown, sort_keys=True).encode()).hexdigest()

    @property
    def default_effective_date(self) -> date:
        """The suggested effective date: the term's first day, unless this is a change in midterm.

        A change in midterm starts next week, so that no lecture is held twice or skipped. In an
        exam session it starts tomorrow.
        """
        term_calendar = self.dated_timetable.calendar
        today = term_calendar.today()
        if not self.latest_release or not term_calendar.first <= today <= term_calendar.last:
            return term_calendar.first
        next_start = (
            today + timedelta(days=1)
            if term_calendar.exams
            else term_calendar.week_of(today + WEEK)[0]
        )
        return min(next_start, term_calendar.last)

    def validate(self, effective_from: date, confirmed: bool, seen: str) -> None:
        errors = {}
        if seen and seen != self.fingerprint:
            errors["seen"] = _(
                "The timetable, its data or the current release has changed since you looked. "
                "Nothing was published. Look over the differences again."
            )
        if effective_from > (last := self.dated_timetable.calendar.last):
            errors["effective_from"] = _("The term ends on %s.") % date_format(last)
        if not self.report.complete and not confirmed:
            errors["confirm"] = _(
                "Confirm that it is to be published with unplaced lectures (%(unplaced)d) or "
                "broken required rules (%(hard)d)."
            ) % {"unplaced": len(self.report.unplaced), "hard": self.report.hard}
        if errors:
            raise ValidationError(errors)


def _pins_after_aligning(
    problem: Problem, timetable: Timetable, aligned: Timetable, pinned: Collection[str]
) -> list[str]:
    """A pin stays with its place, which aligning may have given to an interchangeable lecture."""
    pins: set[str] = set()
    for members in interchangeable_lectures(problem) if pinned else ():
        codes = [problem.lectures[index].code for index in members]
        places = {timetable[code] for code in codes if code in pinned and code in timetable}
        pins.update(code for code in codes if aligned.get(code) in places)
    return sorted(pins)


@transaction.atomic
def publish(
    source: Draft | Run,
    *,
    user: User | None = None,
    note: str = "",
    effective_from: date | None = None,
    confirm: bool = False,
    notify: bool = True,
    seen: str = "",
    site: str = "",
) -> Release:
    """Create the term's next release, or raise a ValidationError keyed by the bad argument.

    `seen` is the fingerprint of the preview that the user looked at. `site` is the base URL for
    links in mails.
    """
    Term.objects.select_for_update().get(pk=source.term_id)  # Blocks edits and other publishers.
    preview = ReleasePreview(source)
    effective_from = effective_from or preview.default_effective_date
    preview.validate(effective_from, confirm, seen)
    release = Release.objects.create(
        term=preview.term,
        number=preview.number,
        note=note,
        effective_from=effective_from,
        snapshot=take_snapshot(preview.term),
        placements=timetable_to_json(preview.dated_timetable.timetable),
        pinned=preview.pinned,
        dates=preview.dated_timetable.calendar.to_json(),
        unplaced=len(preview.report.unplaced),
        hard=preview.report.hard,
        soft=preview.report.soft,
        published_by=str(user or ""),
    )
    _leave_draft(source, release, user)
    settle_reports(release, preview.dated_timetable)
    if notify and preview.comparison:
        queue_notices(release, preview.comparison, site)
    return release


def _leave_draft(source: Draft | Run, release: Release, user: User | None) -> None:
    """Mark the published draft as this release. A run without an unedited draft gets a new one."""
    if isinstance(source, Draft):
        unchanged = Draft.objects.filter(pk=source.pk, version=source.version)
    else:
        unchanged = Draft.objects.filter(run=source, version=1)
    if not unchanged.update(release=release.number, is_release=True):
        draft = restore(release, user, name=str(release))
        if isinstance(source, Run):
            Run.objects.filter(pk=source.pk, draft=None).update(draft=draft)


def restore(release: Release, user: User | None = None, *, name: str = "") -> Draft:
    """Make a draft of a release, with its pins."""
    return create_draft(
        release.term,
        release.dated_timetable.timetable,
        name=name or _("Release %(number)d, restored") % {"number": release.number},
        user=user,
        snapshot=release.snapshot,
        pinned=release.pinned,
        release=release.number,
        is_release=True,
    )
