"""What the office is told after a term's days, periods or calendar have changed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

from django.utils.translation import gettext as _

MAX_NAMES_IN_MESSAGE = 12
HISTORY_ROW_LENGTH = 300  # The history page cuts longer texts short.

Notify = Callable[[str], None]


class GridWarning(NamedTuple):
    """A sentence, and the names of the records that it is about."""

    sentence: str
    names: Sequence[str] = ()

    @property
    def message(self) -> str:
        names = ", ".join(self.names[:MAX_NAMES_IN_MESSAGE])
        if more := len(self.names[MAX_NAMES_IN_MESSAGE:]):
            text = _("%(names)s and %(more)d more, which the term's history lists")
            names = text % {"names": names, "more": more}
        return f"{self.sentence} {names}." if names else self.sentence

    def history_rows(self) -> Iterator[list[str]]:
        text = f"{self.sentence} {', '.join(self.names)}"
        for line in wrap(text, HISTORY_ROW_LENGTH, break_on_hyphens=False):
            yield [_("To check"), "", line]


def send_warnings(warnings: Iterable[GridWarning], notify: Notify | None) -> None:
    if notify:
        for warning in warnings:
            notify(warning.message)
