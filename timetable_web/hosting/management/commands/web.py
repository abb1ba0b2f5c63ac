"""The `web` command, which runs only the web server."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from timetable_web.hosting import web_server


class Command(BaseCommand):
    help = "Serve the site, without workers. The database must have been prepared."

    def add_arguments(self, parser: ArgumentParser) -> None:
        web_server.add_port_option(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        stop_event = web_server.install_stop_handlers()
        self.stdout.write(f"The site is at {web_server.serve(web_server.listen(options['port']))}")
        self.stdout.flush()
        stop_event.wait()
