from django.urls import path

from timetable_web.planning.views import (
    drafts,
    editing,
    fitting,
    hand,
    importing,
    overview,
    reports,
    runs,
    week,
)

app_name = "planning"
urlpatterns = [
    path("terms/<int:pk>/timetables/", overview.overview, name="overview"),
    path("terms/<int:pk>/timetables/check/", fitting.check, name="check"),
    path("terms/upload/", importing.upload, name="upload"),
    path("terms/<int:pk>/setup/imported/", importing.imported, name="imported"),
    path("runs/<int:pk>/", runs.show, name="run"),
    path("runs/<int:pk>/progress/", runs.progress, name="progress"),
    path("runs/<int:pk>/stop/", runs.stop, name="stop"),
    path("drafts/<int:pk>/", week.show, name="draft"),
    path("drafts/<int:pk>/places/", hand.places, name="places"),
    path("drafts/<int:pk>/advice/", hand.advice, name="advice"),
    path("drafts/<int:pk>/edit/", editing.edit, name="edit"),
    path("drafts/<int:pk>/rules/", reports.violations, name="violations"),
    path("drafts/<int:pk>/summary/", reports.summary, name="summary"),
    path("drafts/<int:pk>/compare/", reports.compare, name="compare"),
    path("drafts/<int:pk>/unplaced/", fitting.unplaced, name="unplaced"),
    path("drafts/<int:pk>/diagnose/", fitting.diagnose, name="diagnose"),
    path("drafts/<int:pk>/diagnosis/", fitting.diagnosis, name="diagnosis"),
    path("drafts/<int:pk>/solve/", drafts.solve_again, name="solve_again"),
    path("drafts/<int:pk>/manage/", drafts.manage, name="manage"),
    path("drafts/<int:pk>/solution/", importing.solution, name="solution"),
    path("drafts/<int:pk>/copy/", drafts.copy, name="copy"),
    path("drafts/<int:pk>/accept/", drafts.accept, name="accept"),
    path("drafts/<int:pk>/delete/", drafts.delete, name="delete"),
]
