"""What the sheets of one import or export share."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from timetable_web.accounts.models import User
from timetable_web.sheets.import_result import Entry, ImportResult, Status
from timetable_web.sheets.mapping.tables import ReportedError
from timetable_web.sheets.record_lookup import RecordLookup
from timetable_web.sheets.text import normalise, split
from timetable_web.sheets.value_parsing import cell_error
from timetable_web.terms import permissions
from timetable_web.terms.forms.base import slug_of
from timetable_web.terms.models import Course, Lecture, Room, Term
from timetable_web.terms.record_types import RECORD_TYPES, RecordType
from timetable_web.terms.writes.batch import Batch

# A name is all that these need.
ADDABLE = ("departments", "programmes", "buildings", "professors", "groups", "courses", "students")
_WORDS_ON: dict[str, tuple[Any, ...]] = {"features": (Room, Lecture), "tags": (Course, Lecture)}


@dataclass
class SheetContext:
    term: Term
    user: User
    add_missing: bool = False
    outcome: ImportResult = field(default_factory=ImportResult)

    def __post_init__(self) -> None:
        self.grid = self.term.grid()
        # By kind, the folded codes and names of rows that were refused.
        self.refused: dict[str, set[str]] = defaultdict(set)
        self.new_words: dict[str, list[str]] = defaultdict(list)
        self._directories: dict[Any, RecordLookup] = {}
        self._words: dict[str, dict[str, str]] = {}
        self._missing: dict[str, Batch] = {}

    def refresh(self) -> None:
        """To be called after storing, so that later rows can name what is new."""
        self._directories.clear()
        self.grid = self.term.grid()

    def store_missing(self) -> None:
        """To be called after reading a sheet's cells, so that what they name exists."""
        for batch in self._missing.values():
            batch.store()
        self._missing.clear()

    def directory(self, model: Any) -> RecordLookup:
        if model not in self._directories:
            records = permissions.selectable(model, self.user, self.term)
            self._directories[model] = RecordLookup(records.values_list("code", "name"))
        return self._directories[model]

    def code(self, model: Any, text: str) -> str:
        directory, entity = self.directory(model), RECORD_TYPES[slug_of(model)]
        if (code := directory.find(text)) is not None:
            return code
        if normalise(text) in self.refused[entity.slug]:
            raise ReportedError
        if entity.slug in ADDABLE and entity.may_add(self.user):
            if self.add_missing:
                return self._add(entity, text)
            self.outcome.could_add_missing = True
        message = _("There is no %(kind)s “%(text)s”.%(hint)s")
        raise cell_error(message, text, kind=entity.singular, hint=directory.hint(text))

    def codes(self, model: Any, text: str) -> list[str]:
        directory, refused = self.directory(model), self.refused[slug_of(model)]
        parts = split(text, lambda part: directory.candidates(part) or normalise(part) in refused)
        return list(dict.fromkeys(self.code(model, part) for part in parts))

    def _add(self, entity: RecordType, name: str) -> str:
        if entity.slug not in self._missing:
            self._missing[entity.slug] = Batch(entity, self.term, self.user)
        form = self._missing[entity.slug].form({"name": name})
        if not form.is_valid():
            key, causes = next(iter(form.errors.items()))
            message = _("“%(text)s” cannot be added by its name alone. %(field)s: %(cause)s")
            raise cell_error(message, name, field=form[key].label, cause=causes[0])
        record = self._missing[entity.slug].add(form)
        self.directory(entity.model).add(record.code, record.name)
        self.outcome.add(entity.slug, record.code, Entry(Status.NEW, name, None))
        return record.code

    def words(self, kind: str, text: str) -> list[str]:
        """Features or tags, each spelt as it first was, since to a rule case would matter."""
        if kind not in self._words:
            tables = (model.objects.filter(term=self.term) for model in _WORDS_ON[kind])
            lists = (one for table in tables for one in table.values_list(kind, flat=True))
            self._words[kind] = {normalise(word): word for one in lists for word in one}
        known, words = self._words[kind], split(text)
        for word in words:
            if normalise(word) not in known:
                known[normalise(word)] = word
                self.new_words[kind].append(word)
        return list(dict.fromkeys(known[normalise(word)] for word in words))
