"""Fields for clock times, and for rooms and people who are typed by name. None needs a script."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from solver.model.grid import MINUTES_A_DAY, format_time
from timetable_web.natural_order import natural_key
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.text_search import search_list

MAX_NOTE_LENGTH = 500


def note_field(label: Any, help_text: Any = "") -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=False,
        max_length=MAX_NOTE_LENGTH,
        widget=forms.TextInput({"dir": "auto"}),
    )


class ClockTimeField(forms.TimeField):
    """A time of day, cleaned to minutes since midnight. As an end, 00:00 is the end of the day."""

    def __init__(self, *, is_end: bool = False, **options: Any) -> None:
        super().__init__(widget=forms.TimeInput({"type": "time"}), **options)
        self.is_end = is_end

    def prepare_value(self, value: Any) -> Any:
        return format_time(value % MINUTES_A_DAY) if isinstance(value, int) else value

    def to_python(self, value: Any) -> Any:
        if (time := super().to_python(self.prepare_value(value))) is None:
            return None
        return time.hour * 60 + time.minute or (MINUTES_A_DAY if self.is_end else 0)


class NameInputs(forms.TextInput):
    """A text box for each name, and an empty one for another. All complete from one list."""

    template_name = "publishing/day_by_day/_name_inputs.html"
    names: Iterable[str] = ()

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        return [text.strip() for text in data.getlist(name) if text.strip()]

    def format_value(self, value: Any) -> Any:
        return [*(value or ()), ""]

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        # A template's loop is slow over the many hundreds of professors that a university has.
        options = format_html_join("", '<option value="{}">', ((text,) for text in self.names))
        return super().get_context(name, value, attrs) | {"options": options}


class RecordsField(forms.Field):
    """Records that are typed by name or code, or by a part that fits only one. Cleans to codes."""

    default_error_messages = {
        "unknown": _("Nothing here has the name or code “%(text)s”."),
        "ambiguous": _("“%(text)s” could be %(names)s. Choose one from the list."),
    }

    def __init__(self, *, label: Any, another: Any) -> None:
        widget = NameInputs({"another": another})
        super().__init__(label=label, required=False, widget=widget)
        self.names: Mapping[str, str] = {}
        self.labels: dict[str, str] = {}

    def set_records(self, names: Mapping[str, str]) -> None:
        self.labels = {
            code: code if name == code else f"{name} ({code})" for code, name in names.items()
        }
        self.names = names
        self.widget.names = sorted(self.labels.values(), key=natural_key)

    def texts(self, codes: Iterable[str]) -> list[str]:
        return [self.labels.get(code, code) for code in codes]

    def to_python(self, value: Any) -> list[str]:
        return list(dict.fromkeys(map(self._code_of, value or ())))

    def _code_of(self, text: str) -> str:
        codes = list(self.labels)
        matches = (
            [code for code in codes if text == self.labels[code].strip()]
            or [code for code in codes if text in (code, self.names[code])]
            or search_list(codes, text, self.labels.__getitem__)
        )
        if len(matches) == 1:
            return matches[0]
        problem = "ambiguous" if matches else "unknown"
        names = ", ".join(self.texts(matches[:4])) + (", …" if len(matches) > 4 else "")
        raise ValidationError(self.error_messages[problem], problem, {"text": text, "names": names})


def record_names(term_releases: TermReleases, kind: str) -> dict[str, str]:
    """Map codes to names, for the published records and for those that were entered since."""
    rows = RECORD_TYPES[kind].model.objects.filter(term=term_releases.term)
    published = term_releases.dated_timetable.problem.by_code[kind]
    return {code: name or code for code, name in rows.values_list("code", "name")} | {
        code: record.label for code, record in published.items()
    }
