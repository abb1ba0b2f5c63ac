"""Lectures keep their partners, in every way that others come and go."""

import pytest
from rest_framework.test import APIClient

from solver.model import Lecture, Scope
from solver.rules import BackToBack
from solver.rules.pairing import partners
from tests.web.faculty import small_faculty
from tests.web.terms.writes.test_term_setup import valid_form
from timetable_web.sheets.exporter import export_sheets
from timetable_web.sheets.importer import import_sheets
from timetable_web.terms.problems import create_term, load_problem
from timetable_web.terms.writes.copies import copy_term

SECOND_PAIR = [("PROG-3", "PROG-4")]


@pytest.fixture
def term(db):
    """Programming has two back-to-back pairs. Emmy teaches only the first lecture."""
    lectures = tuple(
        Lecture(f"PROG-{number}", course="PROG", professors=("emmy" if number == 1 else "ada",))
        for number in (1, 2, 3, 4)
    )
    rule = BackToBack(scope=Scope(courses=("PROG",)))
    return create_term(small_faculty(lectures=lectures, rules=(rule,)))


def pairs(term):
    problem = load_problem(term)
    return [codes for rule in problem.rules for codes in partners(problem, rule)]


def deletion_url(term, *codes):
    ids = term.lecture_set.filter(code__in=codes).values_list("pk", flat=True)
    return f"/terms/{term.pk}/lectures/delete/?" + "&".join(f"chosen={pk}" for pk in ids)


def test_the_deletion_page_says_what_becomes_of_the_rule_and_then_does_it(term, admin_client):
    page = admin_client.get(deletion_url(term, "PROG-1")).text

    sentence = "Back-to-back lectures, for Programming except lecture PROG-2."
    assert "Left without a partner: <bdi>PROG-2" in page and f"becomes: {sentence}" in page
    assert pairs(term) == [("PROG-1", "PROG-2"), *SECOND_PAIR]

    admin_client.post(deletion_url(term, "PROG-1"), {"confirm": "yes"})

    assert pairs(term) == SECOND_PAIR
    assert term.history.get(kind="rules").changes[0][2] == sentence


def test_the_leftovers_of_two_pairs_do_not_become_a_pair(term, admin_client):
    admin_client.post(deletion_url(term, "PROG-1", "PROG-4"), {"confirm": "yes"})

    assert (term.lecture_set.count(), pairs(term)) == (2, [])


def test_deleting_through_the_api(term, administrator):
    api = APIClient()
    api.force_authenticate(administrator)

    api.delete(f"/api/v1/terms/{term.pk}/lectures/{term.lecture_set.first().pk}/")

    assert pairs(term) == SECOND_PAIR


def test_removing_one_and_adding_one_on_the_course_page(term, admin_client):
    ids = list(term.lecture_set.values_list("pk", flat=True))
    data = {"name": "Programming", "lecture": [*ids, "new0"], f"{ids[0]}-remove": "on"}

    admin_client.post(f"/terms/{term.pk}/courses/{term.course_set.first().pk}/", data)

    assert term.lecture_set.last().code == "PROG-5"
    assert pairs(term) == SECOND_PAIR


def test_moving_a_lecture_to_another_course_and_back(term, enter):
    enter("lectures", of="PROG-1", course="ALG")
    assert pairs(term) == SECOND_PAIR

    enter("lectures", of="PROG-1", course="PROG")
    assert pairs(term) == SECOND_PAIR


def test_deleting_a_professor_through_whom_a_rule_reaches_a_lecture(term, enter, admin_client):
    enter("rules", of="R1", scope_courses=[], scope_professors=["ada", "emmy"])
    url = f"/terms/{term.pk}/professors/delete/?chosen={term.professor_set.get(code='emmy').pk}"

    assert "except lecture PROG-2" in admin_client.get(url).text
    admin_client.post(url, {"confirm": "yes"})

    assert pairs(term) == SECOND_PAIR


def test_a_spreadsheet_that_adds_and_moves_lectures(term, administrator):
    rows = b"code,course\nPROG-0,PROG\nPROG-1,ALG\n"

    assert import_sheets(term, administrator, "lectures.csv", rows).stored
    assert pairs(term) == SECOND_PAIR


def test_a_copy_and_an_exported_workbook_have_the_same_pairs(term, enter, administrator):
    enter("lectures", of="PROG-1", course="ALG")
    for code in ("B", "A"):
        enter("lectures", code=code, course="PROG")
    blank = create_term(small_faculty(lectures=(), rules=()))

    copy = copy_term(term, valid_form(), user=administrator)
    import_sheets(
        blank, administrator, "all.xlsx", export_sheets(term, administrator, None, "xlsx")
    )

    assert pairs(copy) == pairs(blank) == [*SECOND_PAIR, ("B", "A")]


def test_lectures_that_stay_together_get_a_rule_of_their_own(term, enter, admin_client):
    enter("courses", code="LOG")
    for course in ("ALG", "ALG", "LOG", "LOG"):
        enter("lectures", course=course)
    term.rule_set.all().delete()
    enter("rules", kind="same_time", scope_courses=["PROG", "ALG", "LOG"], department="CS")

    assert "A rule is added" in admin_client.get(deletion_url(term, "PROG-1")).text
    admin_client.post(deletion_url(term, "PROG-1"), {"confirm": "yes"})

    assert pairs(term) == [("PROG-2", "ALG-2", "LOG-2"), ("ALG-1", "LOG-1")]
    assert [rule.department.code for rule in term.rule_set.all()] == ["CS", "CS"]


def test_a_rule_with_no_pair_left_is_deleted(term, enter, admin_client):
    enter("lectures", course="ALG")
    term.rule_set.all().delete()
    enter("rules", kind="same_time", scope_courses=["PROG", "ALG"])
    url = f"/terms/{term.pk}/courses/delete/?chosen={term.course_set.get(code='ALG').pk}"

    assert "The rule is deleted" in admin_client.get(url).text
    admin_client.post(url, {"confirm": "yes"})

    assert load_problem(term).rules == ()


def test_a_change_that_disturbs_no_pair_leaves_the_rule_alone(term, enter, admin_client):
    enter("lectures", course="PROG")
    admin_client.post(deletion_url(term, "PROG-1", "PROG-2"), {"confirm": "yes"})

    assert (term.rule_set.get().version, pairs(term)) == (1, SECOND_PAIR)
