from dataclasses import replace

from django.urls import reverse

from solver.rules import ShareRooms
from tests.web.faculty import small_faculty
from timetable_web.terms.problems import create_term


def test_an_algorithm_that_cannot_serve_the_term_says_why_and_starts_no_run(admin_client):
    term = create_term(replace(small_faculty(), rules=(ShareRooms(),)))
    url = reverse("planning:overview", args=[term.pk])

    page = admin_client.post(url, {"seconds": 5, "algorithm": "genetic"}).text

    assert "gives each lecture one room of its own" in page
    assert not term.runs.exists()
