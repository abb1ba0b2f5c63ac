"""The Celery app. Its settings are those that begin with CELERY_."""

import os

from celery import Celery
from kombu.transport import sqlalchemy

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "timetable_web.settings")

# The embedded broker is polled, by default once a second, and has no option for that.
sqlalchemy.Transport.polling_interval = 0.1

app = Celery("timetable")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
