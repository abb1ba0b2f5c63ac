"""The real site, started as its users start it."""

import os
import pickle
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg

ROOT = Path(__file__).resolve().parents[2]
MANAGE = [sys.executable, str(ROOT / "manage.py")]
PASSWORD = "a-long-test-password"


@dataclass
class Site:
    url: str
    folder: Path
    environment: dict
    process: subprocess.Popen
    password: str = PASSWORD

    @property
    def mail(self):
        return self.folder / "mail"

    @property
    def output(self):
        return (self.folder / "output").read_text()

    def shell(self, code):
        command = [*MANAGE, "shell", "--verbosity=0", "--command", code]
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def add_term(self, problem):
        path = self.folder / "problem.pickle"
        path.write_bytes(pickle.dumps(problem))
        code = "import pickle; from timetable_web.terms.problems import create_term\n"
        return int(
            self.shell(f"{code}print(create_term(pickle.load(open({str(path)!r}, 'rb'))).pk)")
        )

    def add_user(self, name, **fields):
        self.shell(f"User.objects.create_user({name!r}, {self.password!r}, **{fields!r})")


@contextmanager
def running_site(folder, *options):
    with _own_database() as database_url, (folder / "output").open("w") as output:
        environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "timetable_web.settings",
            "DATABASE_URL": database_url,
            "EMAIL_URL": f"filemail:///{folder / 'mail'}",
            "TIMETABLE_ADMIN_PASSWORD": PASSWORD,
            "TIMETABLE_DATA_DIR": str(folder),
        }
        command = [*MANAGE, "start", "--port=0", *options]
        process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
        site = Site("", folder, environment, process)
        try:
            site.url = _wait_for_address(site)
            yield site
        finally:
            process.terminate()
            process.wait(60)


def _wait_for_address(site):
    deadline = time.monotonic() + 120
    while not (found := re.search(r"is at (http://[\d.:]+)", site.output)):
        assert site.process.poll() is None and time.monotonic() < deadline, site.output
        time.sleep(0.1)
    return found[1]


@contextmanager
def _own_database():
    """On the server that DATABASE_URL names; without one, the site makes itself an SQLite file."""
    url = os.environ.get("DATABASE_URL", "")
    if not url.startswith("postgres"):
        yield ""
        return
    name = f"test_site_{uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(url)._replace(path=name).geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")
