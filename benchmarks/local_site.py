"""A temporary installation of the site, and a real web process for it on loopback (no workers)."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from django.core.management import call_command

HOST = "127.0.0.1"


@contextmanager
def temporary_installation() -> Iterator[Path]:
    """Set up Django on a temporary data folder. Import models only inside the block."""
    with TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL"):
            os.environ.pop(name, None)
        os.environ.update(
            TIMETABLE_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="timetable_web.settings"
        )
        django.setup()
        call_command("migrate", verbosity=0)
        yield Path(folder)


@contextmanager
def web_process() -> Iterator[int]:
    """Start a web server, and yield its port once it accepts connections."""
    with socket.create_server((HOST, 0)) as free_socket:
        port = free_socket.getsockname()[1]
    options = [f"--listen={HOST}:{port}", "--threads=8", "timetable_web.wsgi:application"]
    server = subprocess.Popen([sys.executable, "-m", "waitress", *options])
    try:
        while not _is_listening(port):
            if server.poll() is not None:
                raise SystemExit("The web process did not start.")
            time.sleep(0.1)
        yield port
    finally:
        server.terminate()
        server.wait()


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0
