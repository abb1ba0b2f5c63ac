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

from benchmarks.local_site import HOST, temporary_installation, web_process
from solver.model import Building, Programme, Route
from tests.web.faculty import small_faculty

CONFORMANCE_CHECKS = ("status_code", "content_type", "response_schema")
CHECKS = ",".join(["not_a_server_error", *(f"{part}_conformance" for part in CONFORMANCE_CHECKS)])
# Random ids would all give 404, so use ids that are known to exist.
KNOWN_IDS = '[parameters]\n"path.term" = 1\n"path.id" = 1\n"path.number" = 2\n'


def create_fixtures() -> str:
    """Create an object of every kind, and return an administrator's API token."""
    from rest_framework.authtoken.models import Token

    from tests.web.publishing.helpers import solve_runs
    from timetable_web.accounts.models import User
    from timetable_web.planning.runs.control import start_run
    from timetable_web.publishing.releases import publish
    from timetable_web.publishing.rescheduling.proposals import propose
    from timetable_web.publishing.subscriptions import subscribe
    from timetable_web.terms.problems import create_term
    from timetable_web.timetables.week import Subject

    User.objects.create_user("viewer")
    user = User.objects.create_superuser("admin")
    campus: dict[str, Any] = {
        "buildings": (Building("N"), Building("S")),
        "routes": (Route("N", "S", 5),),
    }
    term = create_term(replace(small_faculty(), programmes=(Programme("BSc"),), **campus))
    term.holiday_set.create(code="Opening", first_date=term.first_date, last_date=term.first_date)
    run = start_run(term, seconds=1)
    solve_runs(run)
    publish(run)
    publish(run)
    solve_runs(*propose(term, seconds=1).runs)
    subscribe(user, Subject("professors", "ada"))
    return Token.objects.create(user=user).key


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--schemathesis", default="schemathesis")
    options, extra_options = parser.parse_known_args()
    if not (program := shutil.which(options.schemathesis)):
        raise SystemExit(f"{options.schemathesis} is not installed.")
    with temporary_installation() as folder:
        header = f"Authorization: Token {create_fixtures()}"
        (folder / "schemathesis.toml").write_text(KNOWN_IDS)
        with web_process() as port:
            site = f"http://{HOST}:{port}"
            urlretrieve(f"{site}/api/v1/schema/", folder / "schema.json")
            command = [program, "run", "schema.json", "--url", site, "-H", header]
            command += ["--checks", CHECKS, "--max-examples", "20", *extra_options]
            # DELETE runs last, so that other methods have data, and never deletes the token.
            passes = (
                ["--exclude-method", "DELETE"],
                ["--include-method", "DELETE", "--exclude-path", "/api/v1/token/"],
            )
            exit_codes = [subprocess.call([*command, *filters], cwd=folder) for filters in passes]
    raise SystemExit(max(exit_codes))


if __name__ == "__main__":
    main()
