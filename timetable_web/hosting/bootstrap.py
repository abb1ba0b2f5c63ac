"""What an empty installation is given."""

import os
import secrets

from django.conf import settings
from django.db import transaction

from solver.generators import sample_faculty
from timetable_web.accounts.models import User
from timetable_web.planning.runs.control import start_run
from timetable_web.terms.problems import create_term

FIRST_ACCOUNT = "admin"
SAMPLE_SECONDS = 10


@transaction.atomic
def bootstrap(*, sample: bool) -> str:
    """Make the first account and the sample if there is no account yet. Says how to sign in."""
    if User.objects.exists():
        command = "timetable" if settings.INSTALLED else ".venv/bin/python manage.py"
        return f"Sign in as before. For a new password: {command} changepassword NAME"
    given = os.environ.get("TIMETABLE_ADMIN_PASSWORD")
    password = given or secrets.token_urlsafe(12)
    user = User.objects.create_superuser(FIRST_ACCOUNT, password)
    if sample:
        term = create_term(sample_faculty(), user=user)
        start_run(term, seconds=min(SAMPLE_SECONDS, settings.MOST_SECONDS), user=user)
    if given:
        return f'Sign in as "{FIRST_ACCOUNT}" with the password in TIMETABLE_ADMIN_PASSWORD.'
    return f'Sign in as "{FIRST_ACCOUNT}" with the password {password}  (shown only this once)'
