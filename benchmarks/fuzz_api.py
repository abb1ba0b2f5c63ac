"""Runs Schemathesis against a throw-away installation, and fails on any server error.

    python -m benchmarks.fuzz_api [--schemathesis PROGRAM] [more options for `schemathesis run`]

Schemathesis is not among the requirements: `pipx install schemathesis`.
"""

import argparse
import shutil
import subprocess
from dataclasses import replace
from typing import Any
from urllib.request import urlretrieve

from benchmarks.serving import HOST, installation, web_process
from solver.model import Building, Programme, Route
from tests.web.faculty import small_faculty

CONFORMING = ("status_code", "content_type", "response_schema")
CHECKS = ",".join(["not_a_server_error", *(f"{part}_conformance" for part in CONFORMING)])
# Random ids would all be 404. Whatever has an id, the first of its kind exists.
KNOWN_IDS = '[parameters]\n"path.term" = 1\n"path.id" = 1\n"path.number" = 2\n'


def furnish() -> str:
    """One of everything. Gives an administrator's token."""
    from rest_framework.authtoken.models import Token

    from tests.web.publishing.stories import work_off
    from timetable_web.accounts.models import User
    from timetable_web.planning.runs.control import start_run
    from timetable_web.publishing.releases import publish
    from timetable_web.publishing.rescheduling.proposals import propose
    from timetable_web.publishing.subscriptions import subscribe
    from timetable_web.terms.problems import create_term
    from timetable_web.timetables.week import Subject

    User.objects.create_user("viewer")
    user = User.objects.create_superuser("admin")
    places: dict[str, Any] = {
        "buildings": (Building("N"), Building("S")),
        "routes": (Route("N", "S", 5),),
    }
    term = create_term(replace(small_faculty(), programmes=(Programme("BSc"),), **places))
    term.holiday_set.create(code="Opening", first_date=term.first_date, last_date=term.first_date)
    run = start_run(term, seconds=1)
    work_off(run)
    publish(run)
    publish(run)
    work_off(*propose(term, seconds=1).runs)
    subscribe(user, Subject("professors", "ada"))
    return Token.objects.create(user=user).key


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--schemathesis", default="schemathesis")
    options, passed_on = parser.parse_known_args()
    if not (program := shutil.which(options.schemathesis)):
        raise SystemExit(f"{options.schemathesis} is not installed.")
    with installation() as folder:
        header = f"Authorization: Token {furnish()}"
        (folder / "schemathesis.toml").write_text(KNOWN_IDS)
        with web_process() as port:
            site = f"http://{HOST}:{port}"
            urlretrieve(f"{site}/api/v1/schema/", folder / "schema.json")
            command = [program, "run", "schema.json", "--url", site, "-H", header]
            command += ["--checks", CHECKS, "--max-examples", "20", *passed_on]
            # Deleting comes last, so that the rest has something to work on. The token stays.
            passes = (
                ["--exclude-method", "DELETE"],
                ["--include-method", "DELETE", "--exclude-path", "/api/v1/token/"],
            )
            failures = [subprocess.call([*command, *only], cwd=folder) for only in passes]
    raise SystemExit(max(failures))


if __name__ == "__main__":
    main()
