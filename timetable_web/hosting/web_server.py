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
LOOPBACK_FOR_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def add_port_option(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="8000, or that of TIMETABLE_LISTEN, unless given")


def listen_address(port: int | None) -> tuple[str, int]:
    """Return the host and port in TIMETABLE_LISTEN. A given `port` overrides that port."""
    host, _, default_port = settings.LISTEN.rpartition(":")
    if not (host and default_port.isdecimal()):
        raise CommandError(f"TIMETABLE_LISTEN must be like 0.0.0.0:8000, not {settings.LISTEN!r}.")
    return host.strip("[]"), int(default_port) if port is None else port


def local_url(host: str, port: int) -> str:
    host = LOOPBACK_FOR_WILDCARD.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def listen(port: int | None) -> socket.socket:
    host, port = listen_address(port)
    try:
        return socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot use port {port}; choose another with --port. {error}") from None


def serve(listener: socket.socket) -> str:
    """Answer requests in a background thread until the process ends. Return the site's URL."""
    server = create_server(
        get_wsgi_application(), sockets=[listener], threads=THREADS, **settings.WAITRESS
    )
    Thread(target=server.run, daemon=True).start()
    return local_url(*listener.getsockname()[:2])


def install_stop_handlers() -> Event:
    """Install handlers for SIGINT, SIGTERM and SIGHUP, and return the event that they set."""
    stop_event = Event()
    for signal_number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(signal_number, lambda *_: stop_event.set())
    return stop_event
