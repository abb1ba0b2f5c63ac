from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

from timetable_web.accounts.models import User
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.mapping.tables import Column, Table
from timetable_web.sheets.writers import Cell


class SheetType(ABC):
    """One sort of sheet."""

    slug: str
    title: Any  # Translated lazily.
    aliases: tuple[str, ...] = ()  # Other names for its sheet or file.

    @abstractmethod
    def columns(self) -> list[Column]: ...

    @abstractmethod
    def may_import(self, user: User) -> bool:
        """Whether there is anything of this kind that they could change."""

    @abstractmethod
    def rows(self, job: SheetContext) -> Iterator[dict[str, Cell]]:
        """All that the user may see, by column key."""

    @abstractmethod
    def store(self, table: Table, job: SheetContext) -> None:
        """Store the sound rows, note each in the job's outcome, and report the others' faults."""


def as_text(cell: Cell) -> str:
    return "" if cell is None else str(cell)
