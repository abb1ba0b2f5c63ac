from argparse import ArgumentParser
from socket import gethostname
from typing import Any
from urllib.request import ProxyHandler, build_opener

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from timetable_web.hosting import web
from timetable_web.hosting.workers import TASKS_AT_ONCE
from timetable_web.planning.runs.queue import live_workers

SECONDS_TO_ANSWER = 5


class Command(BaseCommand):
    help = "End with status 0 if the web server, or a worker for that queue, is alive here."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("part", choices=["web", *TASKS_AT_ONCE])
        web.add_port_option(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        part = options["part"]
        try:
            if part == "web":
                url = web.local_url(*web.address(options["port"])) + "healthz"
                build_opener(ProxyHandler({})).open(url, timeout=SECONDS_TO_ANSWER).close()
            elif not live_workers(part).filter(host=gethostname()).exists():
                raise CommandError(f"No worker for {part} is alive on this machine.")
        except (OSError, DatabaseError) as error:
            raise CommandError(f"No good answer from {part}: {error}") from None
        self.stdout.write("ok")
