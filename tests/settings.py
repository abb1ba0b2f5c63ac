"""The site's own settings, kept away from real data and from real workers."""

import atexit
import os
import shutil
import tempfile

os.environ["TIMETABLE_DATA_DIR"] = tempfile.mkdtemp(prefix="timetable-tests-")
atexit.register(shutil.rmtree, os.environ["TIMETABLE_DATA_DIR"], ignore_errors=True)

from timetable_web.settings import *  # noqa: E402, F403

CELERY_BROKER_URL = "memory://"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # For speed.
WHITENOISE_AUTOREFRESH = True  # Spares each test client a scan of the static files.
