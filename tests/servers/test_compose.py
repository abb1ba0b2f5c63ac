"""docker-compose.yml and the Dockerfile, as far as they can be tested without Docker."""

import re
import subprocess
import sys

import yaml

from tests.browser.live_site import ROOT, installation
from tests.servers.api_client import ApiClient
from tests.servers.services import free_port, requires_postgres, wait_for
from tests.web.faculty import small_faculty

COMPOSE = ROOT / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
LONG_RUNNING_SERVICES = ("web", "solves", "short")


def test_the_file_fits_the_compose_schema():
    check = ["-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]

    completed = subprocess.run([sys.executable, *check], capture_output=True, text=True)

    assert completed.returncode == 0, completed.stdout + completed.stderr


def test_only_the_web_port_is_open_and_it_is_the_one_that_the_image_listens_on():
    published = {name: service["ports"] for name, service in SERVICES.items() if "ports" in service}

    assert published == {"web": ["${TIMETABLE_PUBLISH:-127.0.0.1:8000}:8000"]}
    assert "TIMETABLE_LISTEN=0.0.0.0:8000" in DOCKERFILE


def test_no_secret_has_a_default_and_nothing_of_ours_runs_as_root():
    assert set(re.findall(r"\$\{\w*(?:PASSWORD|SECRET)\w*(..)", COMPOSE.read_text())) == {":?"}
    assert re.findall(r"^USER (\w+)", DOCKERFILE, re.MULTILINE) == ["timetable"]


def test_migrations_run_once_before_all_else_and_all_else_has_a_health_check():
    for name in LONG_RUNNING_SERVICES:
        waits_for = SERVICES[name]["depends_on"]
        assert waits_for == {"prepare": {"condition": "service_completed_successfully"}}
    assert [name for name, service in SERVICES.items() if "healthcheck" not in service] == [
        "prepare"
    ]


@requires_postgres
def test_its_commands_run_the_site_on_postgresql_and_redis(kernel, tmp_path):
    def arguments_of(command):
        return command[command.index("timetable") + 1 :]

    def healthy(name):
        return site.run(*arguments_of(SERVICES[name]["healthcheck"]["test"])).returncode == 0

    # The file's hosts exist only inside Docker, so these variables point at the test's servers.
    assert SERVICES["web"]["environment"].keys() == {"DATABASE_URL", "REDIS_URL"}
    with installation(tmp_path, TIMETABLE_LISTEN=f"127.0.0.1:{free_port()}") as site:
        site.environment["TIMETABLE_MOST_SECONDS"] = "1"  # The sample would solve for 10 s.
        site.check_output(*arguments_of(SERVICES["prepare"]["command"]))
        assert not healthy("web")
        workers = [
            site.spawn(*arguments_of(SERVICES[name]["command"]))
            for name in LONG_RUNNING_SERVICES[1:]
        ]
        site.serve(*arguments_of(SERVICES["web"]["command"]))
        api = ApiClient(site)

        run = api.submit(api.add_term(small_faculty()), seconds=1)

        assert api.wait_for_result(run)["status"] == "finished"
        for name in LONG_RUNNING_SERVICES:
            wait_for(lambda name=name: healthy(name))
        for process in site.processes:
            process.terminate()
        assert [process.wait(60) for process in (site.process, *workers)] == [0, 0, 0]
        assert not healthy("solves")
