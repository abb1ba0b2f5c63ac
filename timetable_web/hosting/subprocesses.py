"""Starts management commands as child processes that can end with their parent."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from threading import Thread

from django.conf import settings

IMPORT_ROOT = Path(__file__).resolve().parents[2]


def spawn(*arguments: str, **environment: str) -> subprocess.Popen[bytes]:
    """Start a management command, with a pipe for input that closes when this process ends."""
    return subprocess.Popen(
        [sys.executable, "-m", "timetable_web", *arguments],
        cwd=IMPORT_ROOT,
        env=os.environ | {"TIMETABLE_DATA_DIR": str(settings.DATA_DIR)} | environment,
        stdin=subprocess.PIPE,
    )


def end_with_parent() -> None:
    """Send this process SIGTERM when its standard input closes, which means the parent ended."""

    def wait_for_the_pipe_to_close() -> None:
        os.read(sys.stdin.fileno(), 1)
        os.kill(os.getpid(), signal.SIGTERM)

    Thread(target=wait_for_the_pipe_to_close, daemon=True).start()
