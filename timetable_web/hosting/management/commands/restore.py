"""The `restore` command, which replaces the data with that of a backup."""

import sys
from argparse import ArgumentParser
from pathlib import Path
from shutil import copyfileobj
from typing import Any

from django.core.management import BaseCommand

from timetable_web.hosting.backups import restore, scratch_file


class Command(BaseCommand):
    help = "Read a backup, or the SQLite database of another installation, into this one."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="the file to read, or - for standard input")
        parser.add_argument("--replace", action="store_true", help="discard the data that is here")

    def handle(self, *args: Any, **options: Any) -> None:
        with scratch_file() as stdin_copy:
            if options["file"] == "-":
                with stdin_copy.open("wb") as backup:
                    copyfileobj(sys.stdin.buffer, backup)
            path = stdin_copy if options["file"] == "-" else Path(options["file"])
            row_count = restore(path, replace=options["replace"])
        self.stdout.write(f"Restored {row_count:,} rows.")
