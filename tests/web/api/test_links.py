"""Linking terms, in the API."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from solver.formats import problem_to_json
from solver.model import Owner, Unavailability
from tests.web.faculty import small_faculty
from tests.web.publishing.helpers import dated_term
from timetable_web.terms.links import linked_ids
from timetable_web.terms.models import Term

pytestmark = pytest.mark.django_db

NEW_TERM = {
    "name": "New",
    "first_date": "2026-12-07",
    "last_date": "2026-12-18",
    "time_zone": "Europe/Paris",
    "weekdays": [0, 1, 2, 3, 4],
    "periods": [[540, 600], [600, 660], [660, 720], [720, 780]],
}


@pytest.fixture
def faculties():
    return [dated_term(name=name) for name in ("Arts", "Law", "Science")]


def put_links(client, term, ids):
    address = f"/api/v1/terms/{term.pk}/linked-terms/"
    return client.put(address, {"linked_terms": ids}, format="json")


def test_a_link_holds_both_ways_and_is_not_passed_on(api, faculties):
    arts, law, science = faculties

    assert put_links(api, law, [arts.pk, science.pk]).status_code == 200

    answer = api.get(f"/api/v1/terms/{arts.pk}/linked-terms/")
    assert answer.json() == {"linked_terms": [law.pk]}
    assert arts.history.first().changes == [["Terms side by side", "", "Law"]]
    assert put_links(api, arts, []).json() == {"linked_terms": []}
    assert linked_ids(law.pk) == [science.pk]


def test_a_link_to_itself_or_to_no_term_is_refused(api, faculties):
    arts, law, _science = faculties

    to_itself = put_links(api, arts, [law.pk, arts.pk])
    to_none = put_links(api, arts, [law.pk, 9999])

    assert (to_itself.status_code, to_none.status_code) == (400, 400)
    assert "cannot be linked to itself" in to_itself.text
    assert "There is no term with the id 9999." in to_none.text
    assert linked_ids(arts.pk) == []


def test_an_editor_cannot_link_terms(api_for, editor, faculties):
    arts, law, _science = faculties

    assert put_links(api_for(editor), arts, [law.pk]).status_code == 403


def test_an_exam_session_is_linked_to_its_term_and_a_copy_to_nothing(api, faculties):
    arts, law, _science = faculties
    put_links(api, arts, [law.pk])

    session, copy = (
        api.post(f"/api/v1/terms/{arts.pk}/{route}/", NEW_TERM, format="json").json()["id"]
        for route in ("exam-session", "copy")
    )

    assert (linked_ids(session), linked_ids(copy)) == ([arts.pk], [])


def test_deleting_a_term_ends_its_links(api, faculties):
    arts, law, _science = faculties
    put_links(api, arts, [law.pk])

    assert api.delete(f"/api/v1/terms/{law.pk}/").status_code == 204
    assert linked_ids(arts.pk) == []


def test_a_file_with_an_unavailability_in_some_weeks_is_not_misread_as_weekly(api):
    entry = Unavailability(Owner.ROOM, "A1", frozenset([(0, 0)]), weeks=(2,))
    document = json.dumps(problem_to_json(small_faculty(unavailabilities=(entry,))))

    answer = api.post(
        "/api/v1/imports/",
        {"file": SimpleUploadedFile("term.json", document.encode())},
        format="multipart",
    )

    assert answer.status_code == 400
    assert "The unavailability of 'A1' has weeks" in answer.text
    assert not Term.objects.exists()
