"""Runs a Celery worker, and supervises one worker process for each queue."""

import logging
import os
import subprocess
import time
from typing import Self

from timetable_web import celery_app
from timetable_web.hosting.subprocesses import spawn

# Each queue has a worker of its own, so that no short job waits behind a solve.
# One solve at a time is enough, as it uses every core.
CONCURRENCY_BY_QUEUE = {"solves": 1, "short": 4}
STOP_TIMEOUT_SECONDS = 10

logger = logging.getLogger(__name__)


class WorkerSupervisor:
    """A context manager that runs one child worker for each queue, and stops them on exit."""

    def __enter__(self) -> Self:
        self._processes = {queue: _spawn_worker(queue) for queue in CONCURRENCY_BY_QUEUE}
        return self

    def replace_dead(self) -> None:
        for queue, process in self._processes.items():
            if process.poll() is not None:
                logger.warning("The worker for %s has ended; starting another.", queue)
                self._processes[queue] = _spawn_worker(queue)

    def __exit__(self, *_: object) -> None:
        for process in self._processes.values():
            process.terminate()
        deadline = time.monotonic() + STOP_TIMEOUT_SECONDS
        for process in self._processes.values():
            try:
                process.wait(max(0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                process.kill()  # At the next start, its run resumes from the saved timetable.
                process.wait()


def _spawn_worker(queue: str) -> subprocess.Popen[bytes]:
    return spawn("worker", queue, "--child")


def run_worker(queue: str) -> None:
    # Django's system checks import every view, and a worker needs none of them.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    options = [
        f"--queues={queue}",
        f"--hostname={queue}@%h",
        "--pool=threads",  # The kernel runs without the GIL.
        f"--concurrency={CONCURRENCY_BY_QUEUE[queue]}",
        *("--without-gossip", "--without-mingle", "--without-heartbeat"),
    ]
    celery_app.worker_main(["--quiet", "worker", *options])
