"""The `worker` command, which runs the Celery worker for one queue."""

from argparse import SUPPRESS, ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from timetable_web.hosting.subprocesses import end_with_parent
from timetable_web.hosting.workers import CONCURRENCY_BY_QUEUE, run_worker


class Command(BaseCommand):
    help = "Work on one queue: solves, or short jobs such as advice and mail."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("queue", choices=CONCURRENCY_BY_QUEUE)
        parser.add_argument("--child", action="store_true", help=SUPPRESS)

    def handle(self, *args: Any, **options: Any) -> None:
        if options["child"]:
            end_with_parent()
        run_worker(options["queue"])
