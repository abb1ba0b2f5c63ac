"""Django's configuration of the publishing app."""

from importlib import import_module

from django.apps import AppConfig

# The modules that answer the signals of lower apps.
RECEIVERS = ("rescheduling.starting_point",)


class PublishingConfig(AppConfig):
    name = "timetable_web.publishing"

    def ready(self) -> None:
        for module in RECEIVERS:
            import_module(f"{self.name}.{module}")
