"""The site behind a TLS proxy, with TIMETABLE_URL set."""

import os
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from threading import Thread

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.handlers.wsgi import WSGIHandler
from django.test import Client
from waitress import create_server

from timetable_web.https import parse_host, tls_proxy_settings

URL = "https://timetable.example.edu"
PROXY_HEADERS = {"Host": "timetable.example.edu", "X-Forwarded-Proto": "https"}


@pytest.fixture
def production(settings):
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, parse_host(URL)]
    for name, value in tls_proxy_settings(URL).items():
        setattr(settings, name, value)


def test_the_deployment_check_is_clean_with_nothing_but_the_address(tmp_path):
    command = [sys.executable, "manage.py", "check", "--deploy", "--fail-level=DEBUG"]
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "timetable_web.settings",
        "TIMETABLE_DATA_DIR": str(tmp_path),
        "TIMETABLE_URL": URL,
    }

    result = subprocess.run(
        command, cwd=Path(__file__).parents[2], env=environment, capture_output=True, text=True
    )

    assert "no issues (0 silenced)" in result.stdout, result.stderr


def test_signing_in_through_the_proxy_sets_only_secure_cookies(production, viewer):
    client = Client(enforce_csrf_checks=True, headers=PROXY_HEADERS)
    page = client.get("/accounts/sign-in/")
    form = {"username": "viewer", "password": "secret"}
    form["csrfmiddlewaretoken"] = str(page.context["csrf_token"])

    forged = client.post("/accounts/sign-in/", form, headers={"Origin": "https://other.example"})
    signed_in = client.post("/accounts/sign-in/", form, headers={"Origin": URL})

    assert "That page had expired" in forged.text and signed_in.status_code == 302
    assert {name: cookie["secure"] for name, cookie in client.cookies.items()} == {
        "__Host-csrftoken": True,
        "__Host-sessionid": True,
    }


def test_plain_http_is_sent_to_https_except_for_the_health_check(production, client, db):
    assert client.get("/published/?q=a").url == f"{URL}/published/?q=a"
    assert client.get("/healthz").status_code == 200


def test_the_web_server_passes_the_proxys_headers_on_and_refuses_huge_bodies(production, settings):
    server = create_server(WSGIHandler(), host="127.0.0.1", port=0, threads=1, **settings.WAITRESS)
    thread = Thread(target=server.run, daemon=True)
    thread.start()

    def send(method, **headers):
        connection = HTTPConnection("127.0.0.1", server.effective_port, timeout=30)
        connection.request(
            method, "/api/v1/", headers=PROXY_HEADERS | {"Connection": "close"} | headers
        )
        with connection.getresponse() as response:
            response.read()
            return response

    page, huge = send("GET"), send("POST", **{"Content-Length": str(2**28)})
    server.trigger.pull_trigger(server.close)
    thread.join(30)
    server.task_dispatcher.shutdown()

    assert (page.status, huge.status) == (200, 413)
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]


@pytest.mark.parametrize("url", ["timetable.example.edu", "https://example.edu/timetable"])
def test_an_address_that_cannot_work_is_refused_at_the_start(url):
    with pytest.raises(ImproperlyConfigured, match="TIMETABLE_URL must be like"):
        parse_host(url)
