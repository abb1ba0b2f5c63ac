"""The result of an import or its preview: what changed, and which errors were found."""

from dataclasses import dataclass, field
from enum import StrEnum
from hashlib import sha256
from typing import NamedTuple

MAX_ERRORS = 10_000


class TooManyErrors(Exception):
    """Ends an import at MAX_ERRORS errors, to save the time and memory of finding more."""


class SheetError(NamedTuple):
    """An error in the input, with the sheet, row and column where it was found."""

    sheet: str
    row: int | None
    column: str
    message: str


class RecordStatus(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    UNCHANGED = "unchanged"


class FieldChange(NamedTuple):
    column: str
    before: str
    after: str


@dataclass
class RecordResult:
    """What an import did to one record."""

    status: RecordStatus
    label: str
    row: int | None  # None for a record that was added because other rows name it.
    differences: list[FieldChange] = field(default_factory=list)


@dataclass
class ImportResult:
    """What an import did, or would do. If there is any error, nothing is stored.

    `records` is keyed by sheet type, then by a value that identifies the record.
    """

    records: dict[str, dict[object, RecordResult]] = field(default_factory=dict)
    errors: list[SheetError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    could_add_missing: bool = False  # Whether `add_missing` would fix some of the errors.
    stored: bool = False

    def add(self, kind: str, key: object, record: RecordResult) -> None:
        """Add a record's result, merging it with any earlier result for the same record."""
        existing = self.records.setdefault(kind, {}).setdefault(key, record)
        if existing is not record:
            existing.differences += record.differences
            if existing.status is RecordStatus.UNCHANGED:
                existing.status = record.status

    def counts(self) -> dict[str, dict[str, int]]:
        return {
            kind: {
                status.value: sum(record.status is status for record in records.values())
                for status in RecordStatus
            }
            for kind, records in self.records.items()
        }

    def changes(self, kind: str) -> list[RecordResult]:
        return [
            record
            for record in self.records[kind].values()
            if record.status is not RecordStatus.UNCHANGED
        ]

    @property
    def changes_anything(self) -> bool:
        return any(map(self.changes, self.records))

    @property
    def fingerprint(self) -> str:
        """A hash of the changes.

        A preview and its import have the same hash, unless an edit in between affects the changes.
        """
        return sha256(repr(list(map(self.changes, self.records))).encode()).hexdigest()
