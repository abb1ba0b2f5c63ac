"""The API's main workflow: get a token, import a file, solve, download and publish."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.test import APIClient

from solver.formats import problem_to_json, read_problem, read_solution
from solver.rules import check
from tests.solver.formats import samples
from tests.solver.formats.fet_files import FET
from tests.web.faculty import small_faculty
from tests.web.publishing.helpers import solve_runs
from timetable_web.planning.models import Run
from timetable_web.terms.models import Term

FILES = [
    ("tiny.ctt", samples.CTT, {}),
    ("tiny.ectt", samples.ECTT, {"formulation": "UD5"}),
    ("college.fet", FET, {}),
    ("tiny.tim", samples.TIM, {}),
    ("later.tim", samples.TIM_2007, {}),
    ("tiny.stu", samples.STU, {"periods": 5, "courses": samples.CRS.encode()}),
    ("tiny.json", json.dumps(problem_to_json(small_faculty())), {}),
]


def upload(api, name, text, courses=None, **fields):
    fields["file"] = SimpleUploadedFile(name, text.encode())
    if courses:
        fields["courses_file"] = SimpleUploadedFile("tiny.crs", courses)
    return api.post("/api/v1/imports/", fields, format="multipart")


def test_a_token_lasts_until_it_is_revoked(administrator):
    client, credentials = APIClient(), {"username": "admin", "password": "secret"}
    assert client.post("/api/v1/token/", credentials | {"password": "wrong"}).status_code == 400
    assert client.get("/api/v1/terms/").status_code == 401

    token = client.post("/api/v1/token/", credentials, format="multipart").json()["token"]
    client.credentials(HTTP_AUTHORIZATION=f"Token {token}")
    assert client.get("/api/v1/terms/").status_code == 200

    client.delete("/api/v1/token/")
    assert client.get("/api/v1/terms/").status_code == 401
    assert client.post("/api/v1/token/", credentials).json()["token"] != token


@pytest.mark.parametrize(("name", "text", "options"), FILES, ids=[file[0] for file in FILES])
def test_every_format_is_imported_solved_written_back_and_published(api, name, text, options):
    imported = upload(api, name, text, **options)
    term = f"/api/v1/terms/{imported.json()['term']}"
    started = api.post(f"{term}/runs/", {"seconds": 0.2})
    run = f"/api/v1/runs/{started.json()['id']}/"
    assert (imported.status_code, started.status_code) == (201, 202)
    assert api.get(run).json()["status"] == "queued"
    assert api.get(f"{run}solution/").status_code == 409

    solve_runs(Run.objects.get())

    result = api.get(run).json()
    solution = api.get(f"{run}solution/", headers={"Accept": "text/plain"}).content
    problem = read_problem(name, text.encode(), **options)
    report = check(problem, read_solution(problem, "solution", solution))
    assert report.complete
    assert (result["status"], result["unplaced"], result["hard"]) == ("finished", 0, 0)
    assert result["soft"] == report.soft
    assert api.post(f"{term}/releases/", {"draft": result["draft"]}).json()["number"] == 1


def test_a_bad_file_names_its_line_and_stores_nothing(api):
    response = upload(api, "tiny.ctt", samples.CTT.replace("small 25", "small many"))

    assert response.status_code == 400
    assert response.json()["file"][0].startswith("tiny.ctt, line 14")
    assert not Term.objects.exists()


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({}, "seconds"),
        ({"seconds": 0}, "seconds"),
        ({"seconds": "nan"}, "seconds"),
        ({"seconds": 1, "algorithm": "magic"}, "algorithm"),
        ({"seconds": 1, "draft": 99}, "draft"),
        ({"seconds": 1, "secnods": 1}, "secnods"),
    ],
)
def test_a_bad_request_names_the_field(api, term, body, field):
    response = api.post(f"/api/v1/terms/{term.pk}/runs/", body)

    assert (response.status_code, list(response.json())) == (400, [field])


def test_rooms_are_listed_paged_and_filtered(api, term):
    def rooms(**query):
        return api.get(f"/api/v1/terms/{term.pk}/rooms/", query).json()

    assert [(room["name"], room["capacity"]) for room in rooms()["results"]] == [
        ("Hall", 100),
        ("", 30),
    ]
    assert [room["code"] for room in rooms(page_size=1, page=2)["results"]] == ["B2"]
    assert [room["code"] for room in rooms(capacity__gte=31)["results"]] == ["A1"]
    assert [room["code"] for room in rooms(search="LAB")["results"]] == ["B2"]
