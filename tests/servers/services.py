"""A private database and broker for each test site, so that a test can break them."""

import os
import socket
import sqlite3
import subprocess
import time
from contextlib import closing, contextmanager
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg
import pytest
import redis

POSTGRES_URL = os.environ.get("DATABASE_URL", "")
USES_POSTGRES = POSTGRES_URL.startswith("postgres")

requires_postgres = pytest.mark.skipif(
    not USES_POSTGRES, reason="DATABASE_URL names no PostgreSQL."
)
requires_sqlite = pytest.mark.skipif(USES_POSTGRES, reason="It runs without DATABASE_URL.")


def wait_for(condition, seconds=120):
    """Poll the condition until it returns a true value, and return that value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"It did not happen within {seconds} s."
        time.sleep(0.1)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class SQLite:
    url = ""

    def __init__(self, path):
        self.path = path

    def query(self, sql):
        with closing(sqlite3.connect(self.path, timeout=30, isolation_level=None)) as database:
            return database.execute(sql).fetchall()

    def is_locked(self):
        with closing(sqlite3.connect(self.path, timeout=1, isolation_level=None)) as database:
            try:
                database.execute("BEGIN EXCLUSIVE")
            except sqlite3.OperationalError:
                return True
        return False


class EmbeddedBroker(SQLite):
    def lose_messages(self):
        return len(self.query("DELETE FROM kombu_message WHERE visible RETURNING id"))


class Postgres:
    def __init__(self, server):
        self._server, self._name = server, f"test_site_{uuid4().hex}"
        self.url = urlsplit(POSTGRES_URL)._replace(path=self._name).geturl()
        server.execute(f"CREATE DATABASE {self._name}")

    def query(self, sql):
        with psycopg.connect(self.url) as database:
            return database.execute(sql).fetchall()

    @contextmanager
    def cut_off(self):
        self._server.execute(f"ALTER DATABASE {self._name} ALLOW_CONNECTIONS false")
        try:
            sessions = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s"
            assert self._server.execute(sessions, [self._name]).fetchall()
            yield
        finally:
            self._server.execute(f"ALTER DATABASE {self._name} ALLOW_CONNECTIONS true")

    def drop(self):
        self._server.execute(f"DROP DATABASE {self._name} WITH (FORCE)")


class Redis:
    def __init__(self, folder):
        self._folder, self._port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self._port}/0"
        self.start()

    def start(self):
        options = ["--bind", "127.0.0.1", "--port", str(self._port), "--save", ""]
        self._process = subprocess.Popen(
            ["redis-server", *options], cwd=self._folder, stdout=subprocess.DEVNULL
        )
        wait_for(self._accepts_connections)

    def kill(self):
        self._process.kill()
        self._process.wait()

    def lose_messages(self):
        with redis.from_url(self.url) as client:
            return client.pipeline().llen("solves").flushall().execute()[0]

    def _accepts_connections(self):
        assert self._process.poll() is None, "Redis did not start."
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self._port)) == 0


@contextmanager
def private_services(folder, embedded=not USES_POSTGRES):
    """Yield a new database and broker: both embedded, or PostgreSQL and Redis."""
    if embedded:
        yield SQLite(folder / "timetable.sqlite3"), EmbeddedBroker(folder / "broker.sqlite3")
        return
    with psycopg.connect(POSTGRES_URL, autocommit=True) as server:
        database, broker = Postgres(server), Redis(folder)
        try:
            yield database, broker
        finally:
            broker.kill()
            database.drop()
