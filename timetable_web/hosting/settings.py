"""Where an installation keeps its files, and how it runs its workers. Part of the settings."""

import os
from pathlib import Path

import environ
from django.core.exceptions import ImproperlyConfigured


def _positive(name: str, default: float) -> float:
    given = os.environ.get(name) or default
    try:
        if 0 < (number := type(default)(given)) < float("inf"):
            return number
    except ValueError:
        pass
    kind = "whole number" if isinstance(default, int) else "number"
    raise ImproperlyConfigured(f"{name} must be a {kind} above 0, not {given!r}.")


_env = environ.Env()

# A wheel carries the templates and static files inside the package; a checkout, beside it.
_package = Path(__file__).resolve().parents[1]
INSTALLED = (_package / "templates").is_dir()
BASE_DIR = _package if INSTALLED else _package.parent
_usual_data_dir = Path("data") if INSTALLED else BASE_DIR / "data"
DATA_DIR = Path(_env.str("TIMETABLE_DATA_DIR", "") or _usual_data_dir).resolve()
try:
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
except OSError as error:
    raise ImproperlyConfigured(f"{error}. Name another folder in TIMETABLE_DATA_DIR.") from None

LISTEN = _env.str("TIMETABLE_LISTEN", "") or "127.0.0.1:8000"

_cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
SOLVER_THREADS = int(_positive("TIMETABLE_SOLVER_THREADS", _cores or 1))
MOST_SECONDS = int(_positive("TIMETABLE_MOST_SECONDS", 6 * 60 * 60))
MOST_RUNS = int(_positive("TIMETABLE_MOST_RUNS", 25))
HEARTBEAT_SECONDS = _positive("TIMETABLE_HEARTBEAT_SECONDS", 5.0)

_redis = _env.str("REDIS_URL", "")
CELERY_BROKER_URL = _redis or f"sqla+sqlite:///{DATA_DIR / 'broker.sqlite3'}"
# A sender gives up at once, since a message is sent again later; a worker never does.
CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0} | (
    {"socket_connect_timeout": 2, "socket_timeout": 5} if _redis else {}
)
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_DEFAULT_QUEUE = "short"
CELERY_TASK_ROUTES = {"timetable_web.planning.tasks.solve": {"queue": "solves"}}
CELERY_TASK_IGNORE_RESULT = True  # A task's outcome is in its row.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
