"""Form fields for which of a term's pauses are long."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from timetable_web.terms.forms.fields import PeriodsField
from timetable_web.terms.pauses import Pause


class PauseBoxes(forms.Widget):
    """A tick box for each pause.

    A browser does not send a box that is clear, so hidden inputs say which pauses were listed.
    """

    template_name = "terms/widgets/pauses.html"
    use_fieldset = True

    def format_value(self, value: Any) -> Any:
        return [pause for pause in value or () if isinstance(pause, Pause)]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if not hasattr(data, "getlist"):
            return data.get(name)
        times = PeriodsField().to_python
        try:
            listed, ticked = times(data.getlist(f"{name}_listed")), times(data.getlist(name))
        except ValidationError:
            return [{}]  # The field refuses this.
        return [Pause(start, end, [start, end] in ticked) for start, end in listed or ticked]


class PausesField(forms.Field):
    """Pauses that are said to be long or not, each a `Pause` or a mapping of its fields."""

    widget = PauseBoxes

    def to_python(self, value: Any) -> list[Pause]:
        try:
            return [pause if isinstance(pause, Pause) else Pause(**pause) for pause in value or ()]
        except TypeError:
            message = _("Each pause needs its start, its end and whether it is long.")
            raise ValidationError(message) from None


class PauseChoicesField(forms.Field):
    """The stored choices, which the form works out itself. The history shows them in words."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(required=False, disabled=True, **kwargs)

    def prepare_value(self, value: Sequence[Sequence[Any]]) -> list[str]:
        return [
            (_("%s is long") if pause.long else _("%s is not long")) % pause.hours
            for pause in map(Pause._make, value)
        ]
