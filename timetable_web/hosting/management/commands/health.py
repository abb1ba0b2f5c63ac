"""The `health` command, which checks the web server or a worker on this machine."""

from argparse import ArgumentParser
from socket import gethostname
from typing import Any
from urllib.request import ProxyHandler, build_opener

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from timetable_web.hosting import web_server
from timetable_web.hosting.workers import CONCURRENCY_BY_QUEUE
from timetable_web.planning.runs.queue import live_workers

TIMEOUT_SECONDS = 5


class Command(BaseCommand):
    help = "End with status 0 if the web server, or a worker for that queue, is alive here."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("part", choices=["web", *CONCURRENCY_BY_QUEUE])
        web_server.add_port_option(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        part = options["part"]
        try:
            if part == "web":
                url = web_server.local_url(*web_server.listen_address(options["port"])) + "healthz"
                build_opener(ProxyHandler({})).open(url, timeout=TIMEOUT_SECONDS).close()
            elif not live_workers(part).filter(host=gethostname()).exists():
                raise CommandError(f"No worker for {part} is alive on this machine.")
        except (OSError, DatabaseError) as error:
            raise CommandError(f"No good answer from {part}: {error}") from None
        self.stdout.write("ok")
