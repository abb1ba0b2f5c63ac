from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from timetable_web.hosting.subprocesses import end_with_parent
from timetable_web.hosting.workers import TASKS_AT_ONCE, work


class Command(BaseCommand):
    help = "Work on one queue: solves, or short jobs such as advice and mail."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("queue", choices=TASKS_AT_ONCE)
        parser.add_argument("--child", action="store_true", help=SUPPRESS)

    def handle(self, *args: Any, **options: Any) -> None:
        if options["child"]:
            end_with_parent()
        work(options["queue"])
