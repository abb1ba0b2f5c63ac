"""Importing a FET file as a term, and downloading a draft in that format."""

from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from solver.formats import read_problem, read_solution
from tests.solver.formats.fet_files import (
    FET,
    ROOM_LOCKS,
    TIME_LOCKS,
    TYPICAL_CONSTRAINTS,
    college_xml,
    constraint,
)
from timetable_web.planning.drafts.review import review_draft
from timetable_web.terms.models import Term
from timetable_web.terms.problems import load_problem

SUNDAY_TO_TUESDAY = {
    "name": "Autumn",
    "first_date": "2027-09-05",
    "last_date": "2027-12-07",
    "time_zone": "Africa/Cairo",
    "weekdays": [6, 0, 1],
    "periods": "8:00-9:30\n9:40-11:10\n11:20-12:50\n13:00-14:30",
}


@pytest.fixture
def upload(admin_client):
    def upload(text):
        file = SimpleUploadedFile("college.fet", text.encode())
        return admin_client.post("/terms/upload/", {"file": file}, follow=True)

    return upload


def test_the_report_is_shown_and_the_hours_are_asked_for(upload, admin_client):
    page = upload(college_xml(*TYPICAL_CONSTRAINTS, constraint("TeachersMaxSiestas")))

    assert "Not supported: TeachersMaxSiestas, used 1 time." in page.text
    assert "4 hours:" in page.text and page.context["form"]["periods"].value() == ""
    assert "say when it is held" in admin_client.get(Term.objects.get().get_absolute_url()).text


def test_days_and_hours_keep_their_order_whichever_weekdays_they_are(upload, admin_client):
    address = upload(college_xml(*TYPICAL_CONSTRAINTS, *TIME_LOCKS, *ROOM_LOCKS)).request[
        "PATH_INFO"
    ]
    before = load_problem(Term.objects.get())

    home = admin_client.post(address, SUNDAY_TO_TUESDAY, follow=True)

    term = Term.objects.get()
    after, draft = load_problem(term), review_draft(term.drafts.get())
    assert (term.weekdays, after.grid.when(2, 1)) == ([6, 0, 1], "Joi at 09:40")
    assert replace(after, name=before.name, grid=before.grid) == before
    assert after.grid.breaks == {(0, 1)}
    assert (draft.timetable["3"].day, draft.out_of_date) == (2, False)
    assert "say when it is held" not in home.text


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"weekdays": [0, 1]}, "The file has 3 days, but these make 2."),
        ({"periods": "8-9"}, "The file has 4 hours a day, but 1 periods are given."),
    ],
)
def test_the_numbers_of_days_and_hours_must_be_the_files(upload, admin_client, change, cause):
    page = admin_client.post(upload(FET).request["PATH_INFO"], SUNDAY_TO_TUESDAY | change)

    assert cause in page.text
    assert Term.objects.get().hour_names == ["I", "II", "III", "IV"]


def test_a_draft_is_downloaded_as_a_fet_file(upload, admin_client):
    upload(college_xml(*TIME_LOCKS))
    draft = Term.objects.get().drafts.get()

    file = admin_client.get(f"/drafts/{draft.pk}/solution/")

    assert file["Content-Disposition"].endswith('.fet"')
    assert (
        read_solution(read_problem("a.fet", file.content), "a.fet", file.content) == draft.timetable
    )


def test_a_broken_file_stores_nothing(upload):
    page = upload(FET.replace("<Room>Lab<", "<Room>Loft<"))

    assert "There is no room &#x27;Loft&#x27;" in page.text
    assert not Term.objects.exists()
