"""The web site. Importing it sets up the Celery app, so that every process can send tasks."""

from timetable_web.celery import app as celery_app

__all__ = ["celery_app"]
