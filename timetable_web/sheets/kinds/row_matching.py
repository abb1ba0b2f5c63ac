"""Decides which stored record, if any, each row is about."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from timetable_web.sheets.mapping.tables import Row
from timetable_web.sheets.text import normalise

Values = dict[str, Any]  # As a record's form takes them.


@dataclass(eq=False)
class Stored:
    record: Any
    values: Values


@dataclass(eq=False)
class ParsedRow:
    """What a row says: `values` has only the columns that its sheet has."""

    row: Row
    values: Values = field(default_factory=dict)
    match: Stored | None = None
    saved: Any = None  # The record, once the row has added or changed it.

    @property
    def code(self) -> str:
        return self.row.cells.get("code", "")

    def agrees_with(self, stored: Stored) -> bool:
        return all(same(value, stored.values.get(key)) for key, value in self.values.items())


def same(one: Any, other: Any) -> bool:
    if isinstance(one, list) and isinstance(other, list):
        return set(one) == set(other)
    return one == other


def match_by_code(proposals: Iterable[ParsedRow], stored: Iterable[Stored]) -> None:
    exactly = {one.record.code: one for one in stored}
    loosely = {normalise(code): one for code, one in exactly.items()}
    first_rows: dict[Hashable, int] = {}
    for proposal in proposals:
        if code := proposal.code:
            proposal.match = exactly.get(code) or loosely.get(normalise(code))
            _refuse_repeat(proposal, proposal.match or code, first_rows, "code")


def match_uniquely(
    proposals: list[ParsedRow], stored: list[Stored], identity: Callable[[Values], Hashable]
) -> None:
    """For rows without a code, of a kind in which no two should look alike."""
    alike = _by_identity(stored, lambda values: normalise(values["code"])) | _by_identity(
        stored, identity
    )
    first_rows: dict[Hashable, int] = {one.match: one.row.number for one in proposals if one.match}
    for proposal in proposals:
        if proposal.code or not (key := identity(proposal.values)):
            continue
        if len(candidates := alike.get(key, [])) > 1:
            codes = ", ".join(one.record.code for one in candidates[:10])
            message = _("This could be any of %(codes)s. Give the code of the one you mean.")
            proposal.row.fault("name", message % {"codes": codes})
        else:
            proposal.match = candidates[0] if candidates else None
            _refuse_repeat(proposal, proposal.match or key, first_rows, "name")


def match_in_turn(
    proposals: list[ParsedRow], stored: list[Stored], identity: Callable[[Values], Hashable]
) -> None:
    """For rows without a code, where look-alikes are usual: each takes one that is left."""
    claimed = {one.match for one in proposals}
    alike = _by_identity([one for one in stored if one not in claimed], identity)
    # Exact matches go first, so that the order of the rows makes no difference.
    for exactly in (True, False):
        for proposal in proposals:
            if not proposal.code and not proposal.match:
                left = alike.get(identity(proposal.values), [])
                fitting = (one for one in left if not exactly or proposal.agrees_with(one))
                if match := next(fitting, None):
                    left.remove(match)
                    proposal.match = match


def _by_identity(
    stored: list[Stored], identity: Callable[[Values], Hashable]
) -> dict[Hashable, list[Stored]]:
    found = defaultdict(list)
    for one in stored:
        found[identity(one.values)].append(one)
    return found


def _refuse_repeat(
    proposal: ParsedRow, key: Hashable, first_rows: dict[Hashable, int], column: str
) -> None:
    if (first := first_rows.setdefault(key, proposal.row.number)) != proposal.row.number:
        message = _("Row %(row)d has the same one. Remove either, or give them different codes.")
        proposal.row.fault(column, message % {"row": first})
