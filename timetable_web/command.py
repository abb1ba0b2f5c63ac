"""The `timetable` command of an installed package. In a checkout, manage.py does the same."""

import os
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line

HELP = """\
usage: timetable [COMMAND] [OPTIONS]

  start                 run the site and its workers until Ctrl-C (the default)
  backup FILE           write all the data to one file
  restore FILE          read such a file into SQLite or PostgreSQL
  changepassword NAME   set an account's password

To run the parts separately:
  prepare               bring the database up to date
  web                   serve the site
  worker solves|short   work on one queue
  health PART           ask whether web, solves or short is alive on this machine

`timetable COMMAND --help` says more, and `timetable help` lists Django's own commands too."""


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in (["-h"], ["--help"]):
        print(HELP)
        return
    if not arguments or arguments[0].startswith("-"):
        arguments = ["start", *arguments]
    manage(["timetable", *arguments])


def manage(arguments: list[str]) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "timetable_web.settings")
    try:
        settings.INSTALLED_APPS  # noqa: B018  Fail here, without Django's long traceback.
    except ImproperlyConfigured as error:
        sys.exit(f"error: {error}")
    execute_from_command_line(arguments)
