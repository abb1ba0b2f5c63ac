"""The site's top-level routes."""

from django.urls import include, path

from timetable_web import views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health, name="health"),
    path("accounts/", include("timetable_web.accounts.urls")),
    path("terms/", include("timetable_web.terms.urls")),
    path("", include("timetable_web.sheets.urls")),
    path("", include("timetable_web.planning.urls")),
    path("", include("timetable_web.publishing.urls")),
    path("api/v1/", include("timetable_web.api.urls")),
]
