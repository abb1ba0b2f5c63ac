"""Django's configuration of the planning app."""

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class PlanningConfig(AppConfig):
    name = "timetable_web.planning"
    verbose_name = _("Planning")
