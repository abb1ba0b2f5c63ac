"""The web site. Importing it sets up the Celery app, so that every process can send tasks."""

import gc

from timetable_web.celery import app as celery_app

# At the default threshold of 700, garbage collection takes almost a third of the time of importing
# a large file, although the objects that it creates all stay alive.
gc.set_threshold(20_000)

__all__ = ["celery_app"]
