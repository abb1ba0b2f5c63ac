"""Forms to start a solve, to solve again from a draft or a release, and to rename a draft."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from solver.algorithms import DESCRIPTIONS
from solver.model.limits import LIMITS
from solver.model.wording import worded
from timetable_web.accounts.models import User
from timetable_web.natural_order import NaturalChoiceIterator
from timetable_web.planning.models import MAX_SECONDS, Draft, Run
from timetable_web.planning.runs.control import MAX_ISLANDS, MAX_SEED, start_run
from timetable_web.planning.runs.starting_points import PublishedRelease, StartingPoint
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
        choices=lambda: [
            (name, format_html("<strong>{}</strong> {}", name, worded(description)))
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
        fields["department"].iterator = NaturalChoiceIterator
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
    """Starts a solve from a draft or a release, whose pinned lectures stay where they are."""

    can_choose_department = True
    field_order = ["aim", "extra_moves"]

    aim = forms.ChoiceField(
        label=_("What matters most"),
        widget=forms.RadioSelect,
        required=False,
        initial="fewest",
        choices=[
            ("fewest", _("Move as few lectures as possible")),
            ("times", _("Change as few times as possible, even if more rooms change")),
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

    def __init__(
        self, data: Any, *, term: Term, user: User, start: Callable[[], StartingPoint]
    ) -> None:
        super().__init__(data, term=term, user=user)
        self._starting_point = start

    def run_options(self) -> dict[str, Any]:
        options, aim = super().run_options(), self.cleaned_data["aim"]
        if aim == "afresh":
            return options
        options["start"] = self._starting_point()
        if aim != "best":
            extra_moves = self.cleaned_data["extra_moves"] or 0
            options |= {
                "fewest_moves": True,
                "keep_times": aim == "times",
                "extra_moves": extra_moves,
            }
        return options


class SolveFromReleaseForm(SolveAgainForm):
    """Starts a solve from what is published. Only an administrator may start afresh instead."""

    def __init__(self, data: Any, *, term: Term, user: User, release: PublishedRelease) -> None:
        super().__init__(data, term=term, user=user, start=release.starting_point)
        if user.is_administrator:
            aim: Any = self.fields["aim"]
            afresh = _("Start from nothing, without what is published and its pins")
            aim.choices = [*aim.choices, ("afresh", afresh)]

    def clean(self) -> None:
        if self.cleaned_data.get("aim") == "afresh" and self.cleaned_data.get("department"):
            message = _("One department can only be solved around the published lectures.")
            self.add_error("department", message)


class RenameDraftForm(forms.ModelForm):
    class Meta:
        model = Draft
        fields = ["name"]
