"""The routes under /accounts/."""

from django.contrib.auth.views import LogoutView
from django.urls import path

from timetable_web.accounts.access import PUBLIC, allow
from timetable_web.accounts.views import accounts, passwords, single_sign_on

app_name = "accounts"
urlpatterns = [
    path("", accounts.list_accounts, name="list"),
    path("new/", accounts.edit_account, name="add"),
    path("<int:pk>/", accounts.edit_account, name="edit"),
    path("password/", passwords.change_password, name="password"),
    path("reset/", passwords.request_reset_link, name="forgotten"),
    path(
        "reset/<uidb64>/<token>/",
        allow(PUBLIC)(passwords.ResetPasswordView.as_view()),
        name="reset",
    ),
    path("sign-in/", allow(PUBLIC)(passwords.SignInView.as_view()), name="sign_in"),
    path("sign-out/", allow(PUBLIC)(LogoutView.as_view()), name="sign_out"),
    path("oidc/", single_sign_on.redirect_to_provider, name="single_sign_on"),
    path("oidc/callback/", single_sign_on.handle_callback, name="single_sign_on_done"),
]
