"""Forms to start a solve, to solve again from a draft, and to rename a draft."""

from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from solver.algorithms import DESCRIPTIONS
from solver.model.limits import LIMITS
from timetable_web.accounts.models import User
from timetable_web.planning.models import MAX_SECONDS, Draft, Run
from timetable_web.planning.runs.control import MAX_ISLANDS, MAX_SEED, start_run
from timetable_web.terms.models import Term

DEFAULT_SECONDS = 30
DEFAULT_ALGORITHM = next(iter(DESCRIPTIONS))


class SolveForm(forms.Form):
    """Starts a solve of the whole term from an empty timetable."""

    ADVANCED_FIELDS = ("algorithm", "seed", "islands")
    can_choose_department = False

    seconds = forms.IntegerField(
        label=_("Time to search, in seconds"),
        help_text=_(
            "Longer finds a better timetable. You can stop early and keep the best so far."
        ),
        initial=DEFAULT_SECONDS,
        min_value=1,
        max_value=MAX_SECONDS,
    )
    department: forms.ModelChoiceField = forms.ModelChoiceField(
        None,
        label=_("Whose lectures"),
        help_text=_("With a department chosen, everybody else's lectures stay as they are."),
        empty_label=_("All departments"),
    )
    algorithm = forms.ChoiceField(
        label=_("Algorithm"),
        widget=forms.RadioSelect,
        required=False,
        initial=DEFAULT_ALGORITHM,
        choices=[
            (name, format_html("<strong>{}</strong> {}", name, description))
            for name, description in DESCRIPTIONS.items()
        ],
    )
    seed = forms.IntegerField(
        label=_("Seed"),
        help_text=_("Another number leads the search another way."),
        required=False,
        min_value=0,
        max_value=MAX_SEED,
    )
    islands = forms.IntegerField(
        label=_("Workers"),
        help_text=_("How many search together, if this site has several."),
        required=False,
        initial=1,
        min_value=1,
        max_value=MAX_ISLANDS,
    )

    def __init__(self, data: Any, *, term: Term, user: User) -> None:
        super().__init__(data)
        self.term, self.user = term, user
        fields: dict[str, Any] = self.fields
        departments = user.editable_departments().filter(course__term=term).distinct()
        fields["department"].queryset = departments
        fields["department"].required = not user.is_administrator
        if not user.is_administrator:
            fields["department"].empty_label = None
        elif not self.can_choose_department or not departments.exists():
            del fields["department"]

    def run_options(self) -> dict[str, Any]:
        data = self.cleaned_data
        return {
            "seconds": data["seconds"],
            "department": data.get("department"),
            "algorithm": data["algorithm"] or DEFAULT_ALGORITHM,
            "islands": data["islands"] or 1,
            # The default seed varies, so that solving twice does not repeat the search.
            "seed": self.term.runs.count() if data["seed"] is None else data["seed"],
        }

    def start(self) -> Run:
        return start_run(self.term, user=self.user, **self.run_options())


class SolveAgainForm(SolveForm):
    """Starts a solve from a draft, whose pinned lectures stay where they are."""

    can_choose_department = True
    field_order = ["aim", "extra_moves"]

    aim = forms.ChoiceField(
        label=_("What matters most"),
        widget=forms.RadioSelect,
        initial="fewest",
        choices=[
            ("fewest", _("Move as few lectures as possible")),
            ("best", _("The best timetable; anything that is not pinned may move")),
        ],
    )
    extra_moves = forms.IntegerField(
        label=_("Extra moves allowed"),
        help_text=_("Up to this many more than the fewest, in return for a better timetable."),
        initial=0,
        required=False,
        min_value=0,
        max_value=LIMITS["lectures"],
    )

    def __init__(self, data: Any, *, draft: Draft, user: User) -> None:
        super().__init__(data, term=draft.term, user=user)
        self.draft = draft

    def run_options(self) -> dict[str, Any]:
        options = super().run_options() | {"base_draft": self.draft}
        if self.cleaned_data["aim"] == "fewest":
            options["previous"] = self.draft.timetable
            options["extra_moves"] = self.cleaned_data["extra_moves"] or 0
        return options


class RenameDraftForm(forms.ModelForm):
    class Meta:
        model = Draft
        fields = ["name"]
