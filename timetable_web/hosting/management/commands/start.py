"""The `start` command, which runs the web server and both workers."""

from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.db import connection

from timetable_web.hosting import web_server
from timetable_web.hosting.management.commands import prepare
from timetable_web.hosting.workers import WorkerSupervisor

SECONDS_BETWEEN_CHECKS = 2


class Command(prepare.Command):
    help = "Prepare the database, then run the site and its workers until Ctrl-C."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        web_server.add_port_option(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        listener = web_server.listen(options["port"])
        how_to_sign_in = self.prepare(sample=not options["no_sample"])
        connection.close()
        stop_event = web_server.install_stop_handlers()
        with WorkerSupervisor() as supervisor:
            self.stdout.write(f"\nThe site is at {web_server.serve(listener)}")
            self.stdout.write(how_to_sign_in)
            self.stdout.write(f"Its files are in {settings.DATA_DIR}. Ctrl-C stops it.\n\n")
            self.stdout.flush()
            while not stop_event.wait(SECONDS_BETWEEN_CHECKS):
                supervisor.replace_dead()
            self.stdout.write("Stopping.")
