"""The `prepare` command, which migrates the database and sets up a new installation."""

from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from timetable_web import celery_app
from timetable_web.hosting.bootstrap import bootstrap
from timetable_web.hosting.schema_upgrade import upgrade
from timetable_web.hosting.workers import CONCURRENCY_BY_QUEUE


class Command(BaseCommand):
    help = "Bring the database up to date and, the first time, make an account and the sample."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--no-sample", action="store_true", help="leave out the sample faculty")

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(self.prepare(sample=not options["no_sample"]))

    def prepare(self, *, sample: bool) -> str:
        if copy := upgrade():
            self.stdout.write(f"The database was upgraded. It is kept as it was in {copy}.")
        if settings.CELERY_BROKER_URL.startswith("sqla+"):
            # The embedded broker creates its tables on first use. Create them now, so that two
            # processes do not attempt that at once.
            with celery_app.connection_for_write() as broker:
                for queue in CONCURRENCY_BY_QUEUE:
                    broker.default_channel.queue_declare(queue)
        return bootstrap(sample=sample)
