"""The pages for signing in with a password, changing it and resetting it."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm, PasswordResetForm
from django.contrib.auth.views import LoginView, PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError

from timetable_web.accounts.access import PUBLIC, SIGNED_IN, Request, allow
from timetable_web.accounts.request_helpers import post_data, site_address
from timetable_web.accounts.tasks import mail_reset_link
from timetable_web.accounts.throttling import Purpose, clear_attempts, count_attempt, unlock_account


class SignInView(LoginView):
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(single_sign_on=bool(settings.OIDC_ISSUER), **kwargs)


@allow(SIGNED_IN)
def change_password(request: Request) -> HttpResponse:
    form = PasswordChangeForm(request.user, post_data(request))
    if form.is_bound:
        attempt = count_attempt(Purpose.PASSWORD, request, request.user.username)
        if "old_password" not in form.errors:
            clear_attempts(attempt)
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Your password is changed."))
        return redirect("home")
    return render(request, "accounts/change_password.html", {"form": form})


@allow(PUBLIC)
def request_reset_link(request: HttpRequest) -> HttpResponse:
    if not settings.MAIL_CONFIGURED:
        return render(request, "accounts/request_reset.html")
    form = PasswordResetForm(post_data(request))
    form.fields["email"].label = _("E-mail address")
    if form.is_valid():
        email = form.cleaned_data["email"]
        count_attempt(Purpose.RESET, request, email.casefold())
        try:
            mail_reset_link.apply_async((email, site_address(request)), retry=False)
        except OperationalError:
            form.add_error(None, _("Mail cannot be sent just now. Try again in a few minutes."))
        else:
            message = _("If an account has the address %s, a link is on its way there.")
            messages.success(request, message % email)
            return redirect("accounts:sign_in")
    return render(request, "accounts/request_reset.html", {"form": form})


class ResetPasswordView(PasswordResetConfirmView):
    template_name = "accounts/reset_password.html"
    success_url = reverse_lazy("accounts:sign_in")

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        unlock_account(form.user.username)
        messages.success(self.request, _("Your password is changed. Sign in with it."))
        return super().form_valid(form)
