"""docker-compose.yml and the Dockerfile, as far as they can be tried without Docker."""

import re
import subprocess
import sys

import yaml

from tests.browser.live import ROOT, installation
from tests.servers.office import Office
from tests.servers.services import free_port, only_on_servers, wait_for
from tests.web.faculty import small_faculty

COMPOSE = ROOT / "docker-compose.yml"
SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
LASTING = ("web", "solves", "short")


def test_the_file_fits_the_compose_schema():
    check = ["-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]

    done = subprocess.run([sys.executable, *check], capture_output=True, text=True)

    assert done.returncode == 0, done.stdout + done.stderr


def test_only_the_web_port_is_open_and_it_is_the_one_that_the_image_listens_on():
    published = {name: one["ports"] for name, one in SERVICES.items() if "ports" in one}

    assert published == {"web": ["${TIMETABLE_PUBLISH:-127.0.0.1:8000}:8000"]}
    assert "TIMETABLE_LISTEN=0.0.0.0:8000" in DOCKERFILE


def test_no_secret_has_a_default_and_nothing_of_ours_runs_as_root():
    assert set(re.findall(r"\$\{\w*(?:PASSWORD|SECRET)\w*(..)", COMPOSE.read_text())) == {":?"}
    assert re.findall(r"^USER (\w+)", DOCKERFILE, re.MULTILINE) == ["timetable"]


def test_migrations_run_once_before_all_else_and_all_else_has_a_health_check():
    for name in LASTING:
        waits_for = SERVICES[name]["depends_on"]
        assert waits_for == {"prepare": {"condition": "service_completed_successfully"}}
    assert [name for name, one in SERVICES.items() if "healthcheck" not in one] == ["prepare"]


@only_on_servers
def test_its_commands_run_the_site_on_postgresql_and_redis(kernel, tmp_path):
    def words(command):
        return command[command.index("timetable") + 1 :]

    def healthy(name):
        return site.run(*words(SERVICES[name]["healthcheck"]["test"])).returncode == 0

    # The hosts that the file names exist only inside Docker, so the same variables name ours.
    assert SERVICES["web"]["environment"].keys() == {"DATABASE_URL", "REDIS_URL"}
    with installation(tmp_path, TIMETABLE_LISTEN=f"127.0.0.1:{free_port()}") as site:
        site.environment["TIMETABLE_MOST_SECONDS"] = "1"  # Or the sample would take ten.
        site.succeed(*words(SERVICES["prepare"]["command"]))
        assert not healthy("web")
        workers = [site.spawn(*words(SERVICES[name]["command"])) for name in LASTING[1:]]
        site.serve(*words(SERVICES["web"]["command"]))
        office = Office(site)

        run = office.submit(office.add_term(small_faculty()), seconds=1)

        assert office.outcome(run)["status"] == "finished"
        for name in LASTING:
            wait_for(lambda name=name: healthy(name))
        for process in site.processes:
            process.terminate()
        assert [process.wait(60) for process in (site.process, *workers)] == [0, 0, 0]
        assert not healthy("solves")
