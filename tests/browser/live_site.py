"""Starts the real site in subprocesses, with the commands that its users run."""

import os
import pickle
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from tests.servers.services import USES_POSTGRES, private_services, wait_for

ROOT = Path(__file__).resolve().parents[2]
MANAGE = [sys.executable, str(ROOT / "manage.py")]
PASSWORD = "a-long-test-password"


class LiveSite:
    password = PASSWORD

    def __init__(self, folder, database, broker, variables):
        self.folder, self.database, self.broker = folder, database, broker
        self.command, self.working_folder = MANAGE, folder
        self.url, self.process, self.processes = "", None, []
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "timetable_web.settings",
            "DATABASE_URL": database.url,
            "REDIS_URL": broker.url,
            "EMAIL_URL": f"filemail:///{self.mail}",
            "TIMETABLE_ADMIN_PASSWORD": PASSWORD,
            "TIMETABLE_DATA_DIR": str(folder),
            **variables,
        }

    @property
    def mail(self):
        return self.folder / "mail"

    @property
    def output(self):
        return (self.folder / "output").read_text()

    def run(self, *arguments, **options):
        options = {"env": self.environment, "cwd": self.working_folder, "text": True} | options
        command = [*self.command, *map(str, arguments)]
        return subprocess.run(command, capture_output=True, timeout=300, **options)

    def check_output(self, *arguments, **options):
        result = self.run(*arguments, **options)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def spawn(self, *arguments):
        with (self.folder / "output").open("a") as output:
            options = {"env": self.environment, "cwd": self.working_folder}
            process = subprocess.Popen(
                [*self.command, *arguments], stdout=output, stderr=output, **options
            )
        self.processes.append(process)
        return process

    def serve(self, *arguments):
        def address():
            assert self.process.poll() is None, self.output
            return re.search(r"is at (http://[\d.:]+)/", self.output)

        self.process = self.spawn(*arguments)
        self.url = wait_for(address)[1]

    def workers(self):
        """The process ids of the workers that the start command runs, by queue."""
        command = ["pgrep", "--list-full", "--parent", str(self.process.pid)]
        listing = subprocess.run(command, capture_output=True, text=True).stdout
        matches = re.findall(r"^(\d+) .* worker (\w+)", listing, re.MULTILINE)
        return {queue: int(pid) for pid, queue in matches}

    def shell(self, code):
        return self.check_output("shell", "--verbosity=0", "--command", code).strip()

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
def installation(folder, embedded=not USES_POSTGRES, **variables):
    """A site that is not started yet. If DATABASE_URL is set, it uses PostgreSQL and Redis."""
    with private_services(folder, embedded) as (database, broker):
        site = LiveSite(folder, database, broker, variables)
        try:
            yield site
        finally:
            for process in site.processes:
                process.terminate()
            for process in site.processes:
                process.wait(60)


@contextmanager
def running_site(folder, *options, **variables):
    with installation(folder, **variables) as site:
        site.serve("start", "--port=0", *options)
        yield site
