"""The state that all sheets of one import or export share."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from timetable_web.accounts.models import User
from timetable_web.sheets.import_result import ImportResult, RecordResult, RecordStatus
from timetable_web.sheets.mapping.tables import AlreadyReportedError
from timetable_web.sheets.record_lookup import RecordLookup
from timetable_web.sheets.text import normalise, split_list
from timetable_web.sheets.value_parsing import cell_error
from timetable_web.terms import permissions
from timetable_web.terms.forms.base import slug_of
from timetable_web.terms.models import Course, Lecture, Room, Term
from timetable_web.terms.record_types import RECORD_TYPES, RecordType
from timetable_web.terms.writes.batch import Batch

# The record types that an import can create from a name alone.
ADDABLE_BY_NAME = (
    "departments",
    "programmes",
    "buildings",
    "professors",
    "groups",
    "courses",
    "students",
)
_MODELS_BY_KEYWORD_FIELD: dict[str, tuple[Any, ...]] = {
    "features": (Room, Lecture),
    "tags": (Course, Lecture),
}


@dataclass
class SheetContext:
    """The term, user and result of an import or export, with cached look-ups of records."""

    term: Term
    user: User
    add_missing: bool = False
    result: ImportResult = field(default_factory=ImportResult)

    def __post_init__(self) -> None:
        self.grid = self.term.grid()
        with_chosen_weeks = self.term.lecture_set.filter(weeks=Lecture.Weeks.LISTED)
        self.chosen_weeks_at_start = dict(with_chosen_weeks.values_list("code", "week_numbers"))
        # By record type, the normalised codes and names of the rows that had errors.
        self.rejected_names: dict[str, set[str]] = defaultdict(set)
        self.new_keywords: dict[str, list[str]] = defaultdict(list)
        self._lookups: dict[Any, RecordLookup] = {}
        self._spellings: dict[str, dict[str, str]] = {}
        self._missing_batches: dict[str, Batch] = {}

    def refresh(self) -> None:
        """Drop the cached look-ups and grid, so that later rows can name what was just stored."""
        self._lookups.clear()
        self.grid = self.term.grid()

    def store_missing(self) -> None:
        """Store the records that `add_missing` created. Call this after reading a sheet's cells."""
        for batch in self._missing_batches.values():
            batch.store()
        self._missing_batches.clear()

    def lookup(self, model: Any) -> RecordLookup:
        if model not in self._lookups:
            records = permissions.selectable(model, self.user, self.term)
            self._lookups[model] = RecordLookup(records.values_list("code", "name"))
        return self._lookups[model]

    def resolve_code(self, model: Any, text: str) -> str:
        """Return the code of the record that a cell names by its code or name.

        If there is no such record, add it when `add_missing` allows that, or else raise InputError.
        """
        lookup, record_type = self.lookup(model), RECORD_TYPES[slug_of(model)]
        if (code := lookup.find(text)) is not None:
            return code
        if normalise(text) in self.rejected_names[record_type.slug]:
            raise AlreadyReportedError
        if record_type.slug in ADDABLE_BY_NAME and record_type.can_add(self.user):
            if self.add_missing:
                return self._add_missing_record(record_type, text)
            self.result.could_add_missing = True
        message = _("There is no %(kind)s “%(text)s”.%(hint)s")
        raise cell_error(message, text, kind=record_type.singular, hint=lookup.hint(text))

    def resolve_codes(self, model: Any, text: str) -> list[str]:
        """Return the codes of the records that a cell lists, without repeats."""
        lookup, rejected = self.lookup(model), self.rejected_names[slug_of(model)]
        parts = split_list(
            text, lambda part: lookup.candidates(part) or normalise(part) in rejected
        )
        return list(dict.fromkeys(self.resolve_code(model, part) for part in parts))

    def _add_missing_record(self, record_type: RecordType, name: str) -> str:
        if record_type.slug not in self._missing_batches:
            self._missing_batches[record_type.slug] = Batch(record_type, self.term, self.user)
        form = self._missing_batches[record_type.slug].form({"name": name})
        if not form.is_valid():
            key, errors = next(iter(form.errors.items()))
            message = _("“%(text)s” cannot be added by its name alone. %(field)s: %(cause)s")
            raise cell_error(message, name, field=form[key].label, cause=errors[0])
        record = self._missing_batches[record_type.slug].add(form)
        self.lookup(record_type.model).add(record.code, record.name)
        self.result.add(record_type.slug, record.code, RecordResult(RecordStatus.NEW, name, None))
        return record.code

    def resolve_keywords(self, field_name: str, text: str) -> list[str]:
        """Return the features or tags that a cell lists.

        Each keeps the spelling of its first use, because rules compare them case-sensitively.
        """
        if field_name not in self._spellings:
            querysets = (
                model.objects.filter(term=self.term)
                for model in _MODELS_BY_KEYWORD_FIELD[field_name]
            )
            stored_lists = (
                stored
                for queryset in querysets
                for stored in queryset.values_list(field_name, flat=True)
            )
            self._spellings[field_name] = {
                normalise(keyword): keyword for stored in stored_lists for keyword in stored
            }
        spellings, keywords = self._spellings[field_name], split_list(text)
        for keyword in keywords:
            if normalise(keyword) not in spellings:
                spellings[normalise(keyword)] = keyword
                self.new_keywords[field_name].append(keyword)
        return list(dict.fromkeys(spellings[normalise(keyword)] for keyword in keywords))
