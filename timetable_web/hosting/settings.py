"""The Django settings for an installation's files, address, workers and broker."""

import os
from pathlib import Path

import environ
from django.core.exceptions import ImproperlyConfigured


def _positive_from_env(name: str, default: float) -> float:
    value = os.environ.get(name) or default
    try:
        if 0 < (number := type(default)(value)) < float("inf"):
            return number
    except ValueError:
        pass
    kind = "whole number" if isinstance(default, int) else "number"
    raise ImproperlyConfigured(f"{name} must be a {kind} above 0, not {value!r}.")


_env = environ.Env()

# Templates and static files are inside the package in a wheel, and beside it in a checkout.
_package_dir = Path(__file__).resolve().parents[1]
INSTALLED = (_package_dir / "templates").is_dir()
BASE_DIR = _package_dir if INSTALLED else _package_dir.parent
_default_data_dir = Path("data") if INSTALLED else BASE_DIR / "data"
DATA_DIR = Path(_env.str("TIMETABLE_DATA_DIR", "") or _default_data_dir).resolve()
try:
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
except OSError as error:
    raise ImproperlyConfigured(f"{error}. Name another folder in TIMETABLE_DATA_DIR.") from None

LISTEN = _env.str("TIMETABLE_LISTEN", "") or "127.0.0.1:8000"

_cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
SOLVER_THREADS = int(_positive_from_env("TIMETABLE_SOLVER_THREADS", _cores or 1))
MOST_SECONDS = int(_positive_from_env("TIMETABLE_MOST_SECONDS", 6 * 60 * 60))
MOST_RUNS = int(_positive_from_env("TIMETABLE_MOST_RUNS", 25))
HEARTBEAT_SECONDS = _positive_from_env("TIMETABLE_HEARTBEAT_SECONDS", 5.0)

_redis_url = _env.str("REDIS_URL", "")
CELERY_BROKER_URL = _redis_url or f"sqla+sqlite:///{DATA_DIR / 'broker.sqlite3'}"
# A sender does not retry, since the message is sent again later. A worker retries for ever.
CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0} | (
    {"socket_connect_timeout": 2, "socket_timeout": 5} if _redis_url else {}
)
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_DEFAULT_QUEUE = "short"
CELERY_TASK_ROUTES = {"timetable_web.planning.tasks.solve": {"queue": "solves"}}
CELERY_TASK_IGNORE_RESULT = True  # Tasks store their results in the database.
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
