from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from timetable_web.accounts import views
from timetable_web.accounts.access import PUBLIC, allow

sign_in = LoginView.as_view(template_name="accounts/sign_in.html")

app_name = "accounts"
urlpatterns = [
    path("", views.list_accounts, name="list"),
    path("new/", views.edit_account, name="add"),
    path("<int:pk>/", views.edit_account, name="edit"),
    path("password/", views.change_password, name="password"),
    path("sign-in/", allow(PUBLIC)(sign_in), name="sign_in"),
    path("sign-out/", allow(PUBLIC)(LogoutView.as_view()), name="sign_out"),
]
