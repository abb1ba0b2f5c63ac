"""The form in which an administrator adds or edits an account."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import password_validation
from django.utils.translation import gettext_lazy as _

from timetable_web.accounts.models import Identity, Role, User
from timetable_web.accounts.throttling import unlock_account
from timetable_web.natural_order import NaturalChoiceIterator


class AccountForm(forms.ModelForm):
    new_password = forms.CharField(
        label=_("Password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("At least 8 characters. They can change it once they have signed in."),
    )

    field_order = ["username", "new_password"]

    class Meta:
        model = User
        fields = ["username", "name", "email", "role", "departments", "professor_code", "is_active"]
        widgets = {"departments": forms.CheckboxSelectMultiple}
        help_texts = {
            "email": _("For a forgotten password, single sign-on, and word of changes."),
            "role": _(
                "An administrator does everything. An editor enters and solves their departments' "
                "teaching. A professor enters their own availability. A viewer only reads what is "
                "published."
            ),
            "departments": _("For an editor: those whose teaching they enter."),
            "professor_code": _("For anybody who teaches: their code in the list of professors."),
        }

    def __init__(self, *args: Any, edited_by: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        departments: Any = self.fields["departments"]
        departments.widget.choices = NaturalChoiceIterator(departments)
        if self.instance.pk:
            self.fields["new_password"].required = False
            self.fields["new_password"].help_text = _("Leave it empty to keep the present one.")
        elif settings.OIDC_ISSUER:
            self.fields["new_password"].required = False
            self.fields["new_password"].help_text = _("Leave it empty for single sign-on only.")
        if self.instance == edited_by:
            # Administrators cannot demote or close their own account, so one always remains.
            self.fields["role"].disabled = self.fields["is_active"].disabled = True

    def clean_username(self) -> str:
        username = self.cleaned_data["username"]
        if User.objects.exclude(pk=self.instance.pk).filter(username__iexact=username).exists():
            raise forms.ValidationError(_("Another account has this username."))
        return username

    def clean_new_password(self) -> str:
        if password := self.cleaned_data["new_password"]:
            password_validation.validate_password(password, self.instance)
        return password

    def clean(self) -> None:
        role = self.cleaned_data.get("role")
        if role == Role.EDITOR and not self.cleaned_data.get("departments"):
            self.add_error("departments", _("An editor needs at least one department."))
        if role == Role.PROFESSOR and not self.cleaned_data.get("professor_code"):
            self.add_error("professor_code", _("Say which professor this account is for."))
        credentials = [self.cleaned_data.get(name) for name in ("new_password", "email")]
        if not self.instance.pk and credentials == ["", ""]:
            self.add_error("email", _("Single sign-on finds an account by its e-mail address."))

    def save(self, commit: bool = True) -> User:
        if password := self.cleaned_data["new_password"]:
            self.instance.set_password(password)
            unlock_account(self.instance.username)
        elif not self.instance.pk:
            self.instance.set_unusable_password()
        if self.instance.pk and "email" in self.changed_data:
            # The account may now belong to somebody else, so its single sign-on link must go.
            Identity.objects.filter(user=self.instance).delete()
        return super().save(commit)
