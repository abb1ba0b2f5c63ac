"""Room 1, Room 2 and Room 10 come in that order wherever things are listed by name."""

import re

import pytest
from rest_framework.test import APIClient

from solver.model import Building, Course, Department, Group, Lecture, Placement, Room
from tests.web.publishing.helpers import MONDAY, at, dated_term, draft_of, publish_release
from timetable_web.accounts.models import Role, User
from timetable_web.natural_order import natural_key

ENTERED = (2, 10, 1)
IN_ORDER = [1, 2, 10]
PLACEMENTS = {f"L{number}": at(MONDAY, 0, f"R{number}") for number in ENTERED}


def numbers_after(word, response):
    """The numbers that follow the word in the response, in order of first appearance."""
    assert response.status_code == 200
    return list(dict.fromkeys(map(int, re.findall(rf"{word} ?(\d+)", response.text))))


@pytest.fixture
def term(db):
    def each(build):
        return tuple(map(build, ENTERED))

    records = {
        "departments": each(lambda number: Department(f"D{number}", f"Department {number}")),
        "buildings": each(lambda number: Building(f"B{number}", f"Building {number}")),
        "rooms": each(
            lambda number: Room(
                f"R{number}",
                f"Room {number}",
                capacity=9,
                building=f"B{number}",
                features=(f"Kit {number}",),
            )
        ),
        "groups": each(lambda number: Group(f"G{number}", f"Group {number}")),
        "courses": each(
            lambda number: Course(f"C{number}", f"Course {number}", department=f"D{number}")
        ),
        "lectures": each(lambda number: Lecture(f"L{number}", course=f"C{number}")),
        "professors": (),
        "students": (),
    }
    return dated_term(records=records)


def test_case_and_accents_are_ignored_and_numbers_count_by_value():
    names = ["", "2", "10", "adam", "Émile", "Eve", "Łukasz", "Room 2", "room 10", "Zoe", "Иванов"]

    assert sorted(names[1::2] + names[::2], key=natural_key) == names


@pytest.mark.parametrize(
    ("url", "word"),
    [
        ("/terms/{term}/rooms/", "Room"),
        ("/terms/{term}/rooms/?sort=name", "Room"),
        ("/terms/{term}/rooms/?sort=code&q=room", "Room"),
        ("/terms/{term}/rooms/?sort=building", "Room"),
        ("/terms/{term}/lectures/", "Course"),
        ("/terms/{term}/rooms/new/", "Building"),
        ("/terms/{term}/courses/new/", "Department"),
        ("/terms/{term}/choices/rooms/", "Room"),
        ("/terms/{term}/choices/features/", "Kit"),
        ("/drafts/{draft}/solve/", "Department"),
        ("/terms/{term}/changes/?q=room", "Room"),
        ("/accounts/new/", "Department"),
        ("/drafts/{draft}/?kind=rooms", "Room"),
        ("/drafts/{draft}/?kind=all", "Course"),
        ("/drafts/{draft}/summary/", "Room"),
        ("/published/{term}/?kind=rooms", "Room"),
        ("/published/{term}/free-rooms/?day=2026-10-06&start=540&end=600", "Room"),
        ("/published/{term}/free-rooms/", "Kit"),
        ("/published/{term}/print/rooms/", "Room"),
        ("/published/{term}/timetable.csv", "Course"),
        ("/api/v1/published/{term}/subjects/", "Room"),
        ("/api/v1/published/{term}/lectures/", "Course"),
        ("/api/v1/published/{term}/free-rooms/?date=2026-10-06&start=09:00&end=10:00", "Room"),
    ],
)
def test_pages_and_routes_list_names_in_natural_order(term, administrator, url, word):
    client = APIClient()
    client.force_login(administrator)
    client.force_authenticate(administrator)
    publish_release(term, PLACEMENTS)

    response = client.get(url.format(term=term.pk, draft=draft_of(term, PLACEMENTS).pk))

    assert numbers_after(word, response) == IN_ORDER


def test_a_descending_column_is_sorted_across_pages(term, admin_client, monkeypatch):
    monkeypatch.setattr("timetable_web.terms.views.lists.PAGE_SIZE", 2)

    pages = [admin_client.get(f"/terms/{term.pk}/rooms/?sort=-name&page={page}") for page in (1, 2)]

    assert [numbers_after("Room", page) for page in pages] == [[10, 2], [1]]


def test_the_names_within_a_cell_are_in_order(term, admin_client):
    term.lecture_set.first().groups.set(term.group_set.all())

    assert numbers_after("Group", admin_client.get(f"/terms/{term.pk}/lectures/")) == IN_ORDER


def test_the_rooms_of_a_split_lecture_are_in_order(term, admin_client):
    draft = draft_of(term, {"L1": Placement(MONDAY, 0, ("R10", "R2"))})

    assert "Room 2, Room 10" in admin_client.get(f"/drafts/{draft.pk}/?kind=all").text


def test_links_to_unplaced_lectures_are_in_order(term, admin_client):
    week = admin_client.get(f"/drafts/{draft_of(term, {}).pk}/?kind=groups")

    assert [name for name, _url in week.context["unplaced_links"]] == [
        f"Course {number}" for number in IN_ORDER
    ]


def test_accounts_and_their_departments_are_in_order(term, admin_client, administrator):
    for number in ENTERED:
        editor = User.objects.create_user(f"office{number}", role=Role.EDITOR)
        editor.departments.set(term.course_set.values_list("department", flat=True))
    api = APIClient()
    api.force_authenticate(administrator)

    page = admin_client.get("/accounts/")

    assert numbers_after("office", page) == numbers_after("Department", page) == IN_ORDER
    assert numbers_after("office", api.get("/api/v1/accounts/")) == IN_ORDER


def test_the_api_and_the_problem_keep_the_order_of_entry(term, administrator):
    api = APIClient()
    api.force_authenticate(administrator)

    for route in ("rooms", "problem"):
        assert numbers_after("Room", api.get(f"/api/v1/terms/{term.pk}/{route}/")) == list(ENTERED)
