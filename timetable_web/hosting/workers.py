"""Celery workers: being one, and keeping one for each queue as children of this process."""

import logging
import os
import subprocess
import time
from typing import Self

from timetable_web import celery_app
from timetable_web.hosting.subprocesses import spawn

# Each queue has a worker of its own, so that no short job waits behind a solve.
# One solve at a time is enough, as it uses every core.
TASKS_AT_ONCE = {"solves": 1, "short": 4}
SECONDS_TO_STOP = 10

logger = logging.getLogger(__name__)


class Workers:
    def __enter__(self) -> Self:
        self._processes = {queue: _spawn(queue) for queue in TASKS_AT_ONCE}
        return self

    def replace_dead(self) -> None:
        for queue, process in self._processes.items():
            if process.poll() is not None:
                logger.warning("The worker for %s has ended; starting another.", queue)
                self._processes[queue] = _spawn(queue)

    def __exit__(self, *_: object) -> None:
        for process in self._processes.values():
            process.terminate()
        deadline = time.monotonic() + SECONDS_TO_STOP
        for process in self._processes.values():
            try:
                process.wait(max(0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                process.kill()  # Its run goes on from the last saved timetable at the next start.
                process.wait()


def _spawn(queue: str) -> subprocess.Popen[bytes]:
    return spawn("worker", queue, "--child")


def work(queue: str) -> None:
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # They load every page, of which a worker needs none.
    options = [
        f"--queues={queue}",
        f"--hostname={queue}@%h",
        "--pool=threads",  # The kernel runs without the GIL.
        f"--concurrency={TASKS_AT_ONCE[queue]}",
        *("--without-gossip", "--without-mingle", "--without-heartbeat"),
    ]
    celery_app.worker_main(["--quiet", "worker", *options])
