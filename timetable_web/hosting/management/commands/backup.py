"""The `backup` command, which writes all data to one SQLite file."""

import sys
from argparse import ArgumentParser
from pathlib import Path
from shutil import copyfileobj
from typing import Any

from django.core.management import BaseCommand

from timetable_web.hosting.backups import back_up, scratch_file


class Command(BaseCommand):
    help = "Write all the data to one new file. The site can go on running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="the file to make, or - for standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["file"] != "-":
            back_up(Path(options["file"]))
            self.stdout.write(f"The backup is in {options['file']}.")
            return
        with scratch_file() as path:
            back_up(path)
            with path.open("rb") as backup:
                copyfileobj(backup, sys.stdout.buffer)
