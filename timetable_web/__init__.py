"""The web site. Importing it sets up the Celery app, so that every process can send tasks."""

import gc

from timetable_web.celery import app as celery_app

# At Python's 700, collecting takes almost a third of a large import, whose objects all stay alive.
gc.set_threshold(20_000)

__all__ = ["celery_app"]
