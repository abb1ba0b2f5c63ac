"""An entity's own form, made fit for thousands of rows by asking the database only once."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.db import models

from timetable_web.sheets.job import Job
from timetable_web.terms import history, permissions
from timetable_web.terms.codes import LONGEST_CODE, free_code, numbered_code
from timetable_web.terms.entities import Entity
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.forms.fields import UNKNOWN_CODE
from timetable_web.terms.models import HistoryEntry
from timetable_web.terms.problems.storing import BATCH

_LONGEST_STEM = LONGEST_CODE - 10


class _Offered:
    """The records that the real field offers this user."""

    def __init__(self, records: Any) -> None:
        self._records = records

    @cached_property
    def by_code(self) -> dict[str, Any]:
        return {record.code: record for record in self._records}


class _Known(forms.Field):
    def __init__(self, real: Any) -> None:
        super().__init__(label=real.label, required=real.required)
        self._offered = _Offered(real.queryset)  # The copies of this field share it.

    def to_python(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self.to_python(code) for code in value]
        if value is not None and value not in self._offered.by_code:
            raise forms.ValidationError(UNKNOWN_CODE, params={"value": value})
        return self._offered.by_code.get(value)


class Batch:
    """Checks one sheet's rows, and adds its new records together. `reserved` are its codes."""

    def __init__(self, entity: Entity, job: Job, reserved: Iterable[str]) -> None:
        self._entity, self._job = entity, job
        self._added: list[RecordForm] = []
        stored = permissions.records(entity.model, job.term)
        taken = {*stored.values_list("code", flat=True), *reserved}
        past = job.term.history.filter(kind=entity.slug)
        ever_taken = {*taken, *past.values_list("code", flat=True)}

        class QuickForm(entity.form):  # type: ignore[name-defined]
            grid = job.grid

            def suggest(self, name: str, slug: str, **query: str) -> None:
                """It is never drawn."""

            def clean_code(self) -> str:
                return self.cleaned_data["code"]  # A row with a code that is taken is no new one.

            def code_like(self, text: str) -> str:
                taken.add(code := free_code(text[:_LONGEST_STEM], taken))
                return code

            def next_code(self, prefix: str) -> str:
                ever_taken.add(code := numbered_code(prefix[:_LONGEST_STEM], ever_taken))
                return code

        real = entity.form(term=job.term, user=job.user).fields
        QuickForm.base_fields = {
            key: _Known(real[key]) if isinstance(one, forms.ModelChoiceField) else one
            for key, one in entity.form.base_fields.items()
        }
        self._form = QuickForm

    def form(self, data: dict[str, Any], record: Any) -> RecordForm:
        return self._form(data, term=self._job.term, user=self._job.user, instance=record)

    def add(self, form: RecordForm) -> None:
        form.save(commit=False)
        self._added.append(form)

    def finish(self) -> None:
        model, job = self._entity.model, self._job
        records = model.objects.bulk_create([form.instance for form in self._added], BATCH)
        for relation in model._meta.many_to_many:
            self._link(relation)
        added = (history.entry(job.term, r, HistoryEntry.Action.ADDED, job.user) for r in records)
        HistoryEntry.objects.bulk_create(added, BATCH)

    def _link(self, relation: models.ManyToManyField) -> None:
        link = getattr(self._entity.model, relation.name).through
        owner, target = f"{relation.m2m_field_name()}_id", f"{relation.m2m_reverse_field_name()}_id"
        links = (
            link(**{owner: form.instance.pk, target: other.pk})
            for form in self._added
            for other in form.cleaned_data[relation.name] or ()
        )
        link.objects.bulk_create(links, BATCH)
