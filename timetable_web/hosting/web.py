"""The web server, and the address that it listens on."""

import signal
import socket
from argparse import ArgumentParser
from threading import Event, Thread

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from waitress import create_server

THREADS = 8
EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def add_port_option(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="8000, or that of TIMETABLE_LISTEN, unless given")


def address(port: int | None) -> tuple[str, int]:
    host, _, usual_port = settings.LISTEN.rpartition(":")
    if not (host and usual_port.isdecimal()):
        raise CommandError(f"TIMETABLE_LISTEN must be like 0.0.0.0:8000, not {settings.LISTEN!r}.")
    return host.strip("[]"), int(usual_port) if port is None else port


def local_url(host: str, port: int) -> str:
    host = EVERY_ADDRESS.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def listen(port: int | None) -> socket.socket:
    host, port = address(port)
    try:
        return socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot use port {port}; choose another with --port. {error}") from None


def serve(listener: socket.socket) -> str:
    """Answer requests until the process ends. Returns the site's address."""
    server = create_server(
        get_wsgi_application(), sockets=[listener], threads=THREADS, **settings.WAITRESS
    )
    Thread(target=server.run, daemon=True).start()
    return local_url(*listener.getsockname()[:2])


def told_to_stop() -> Event:
    stopping = Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stopping.set())
    return stopping
