"""What an import did, or would do."""

from dataclasses import dataclass, field
from enum import StrEnum
from hashlib import sha256
from typing import NamedTuple

MOST_FAULTS = 10_000


class TooManyErrors(Exception):
    """Looking for more would only take time and memory."""


class SheetError(NamedTuple):
    sheet: str
    row: int | None
    column: str
    message: str


class Status(StrEnum):
    NEW = "new"
    CHANGED = "changed"
    UNCHANGED = "unchanged"


class Difference(NamedTuple):
    column: str
    before: str
    after: str


@dataclass
class Entry:
    status: Status
    label: str
    row: int | None  # None for a record that was added because other rows name it.
    differences: list[Difference] = field(default_factory=list)


@dataclass
class ImportResult:
    """With any fault, nothing is stored. `entries` are by kind, then by what identifies each."""

    entries: dict[str, dict[object, Entry]] = field(default_factory=dict)
    faults: list[SheetError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    could_add_missing: bool = False  # Whether `add_missing` would mend some of the faults.
    stored: bool = False

    def add(self, kind: str, key: object, entry: Entry) -> None:
        """A record that is met twice stays one entry."""
        first = self.entries.setdefault(kind, {}).setdefault(key, entry)
        if first is not entry:
            first.differences += entry.differences
            if first.status is Status.UNCHANGED:
                first.status = entry.status

    def counts(self) -> dict[str, dict[str, int]]:
        return {
            kind: {one.value: sum(e.status is one for e in entries.values()) for one in Status}
            for kind, entries in self.entries.items()
        }

    def changes(self, kind: str) -> list[Entry]:
        return [one for one in self.entries[kind].values() if one.status is not Status.UNCHANGED]

    @property
    def changes_anything(self) -> bool:
        return any(map(self.changes, self.entries))

    @property
    def fingerprint(self) -> str:
        """The same for a preview and its import, unless an edit in between bears on them."""
        return sha256(repr(list(map(self.changes, self.entries))).encode()).hexdigest()
