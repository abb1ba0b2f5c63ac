import signal
import socket
from argparse import ArgumentParser
from threading import Event, Thread
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection
from waitress import create_server

from timetable_web.hosting.management.commands import prepare
from timetable_web.hosting.workers import Workers

HOST = "127.0.0.1"
SECONDS_BETWEEN_CHECKS = 2


class Command(prepare.Command):
    help = "Prepare the database, then run the site and its workers until Ctrl-C."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--port", type=int, default=8000, help="8000 unless given")

    def handle(self, *args: Any, **options: Any) -> None:
        listener = _listen(options["port"])
        how_to_sign_in = self.prepare(sample=not options["no_sample"])
        connection.close()
        stopping = Event()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *_: stopping.set())
        server = create_server(get_wsgi_application(), sockets=[listener], threads=8)
        with Workers() as workers:
            Thread(target=server.run, daemon=True).start()
            self.stdout.write(f"\nThe site is at http://{HOST}:{listener.getsockname()[1]}/")
            self.stdout.write(how_to_sign_in)
            self.stdout.write(f"Its files are in {settings.DATA_DIR}. Ctrl-C stops it.\n\n")
            self.stdout.flush()
            while not stopping.wait(SECONDS_BETWEEN_CHECKS):
                workers.replace_dead()
            self.stdout.write("Stopping.")


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot use port {port}; choose another with --port. {error}") from None
