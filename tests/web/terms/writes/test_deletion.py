"""Deleting records and terms, and what happens to their dependants."""

import pytest

from solver.model import InputError, Scope
from solver.rules import NoGaps
from timetable_web.accounts.models import Department
from timetable_web.terms.models import Term
from timetable_web.terms.problems import load_problem
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.deletion import delete_records
from timetable_web.terms.writes.records import save_record
from timetable_web.terms.writes.transaction import StaleVersion


def test_the_page_says_what_depends_on_a_record_and_deletes_nothing(term, admin_client, enter):
    enter("students", of="s1", courses=["PROG"])
    course = term.course_set.get(code="PROG")

    page = admin_client.get(f"/terms/{term.pk}/courses/delete/", {"chosen": course.pk})

    deleted, kept = page.text.split("These will stay")
    assert "2 lectures" in deleted and "PROG-2" in deleted and "Sam" in kept
    assert term.lecture_set.count() == 3


def test_a_rule_loses_a_deleted_name_but_never_widens_to_everybody(term, enter, administrator):
    enter("rules", kind="no_gaps", scope_professors=["ada", "emmy"])
    enter("rules", kind="no_gaps", scope_professors=["ada"], scope_courses=["ALG"])
    enter("rules", kind="no_gaps", weight=9, exceptions_professors=["ada"])

    ada = term.professor_set.filter(code="ada")
    delete_records(RECORD_TYPES["professors"], term, ada, user=administrator)

    problem = load_problem(term)
    assert problem.rules[1:] == (NoGaps(scope=Scope(professors=("emmy",))), NoGaps(weight=9))
    assert problem.by_code["lectures"]["PROG-1"].professors == ()


def test_rules_go_with_the_last_use_of_their_tag_or_their_last_room(term, enter, administrator):
    enter("lectures", of="ALG-1", tags=["big"])
    enter("rules", kind="half_day", scope_tags=["big"])
    enter("rules", kind="preferred_rooms", rooms=["A1"])

    delete_records(
        RECORD_TYPES["courses"], term, term.course_set.filter(code="ALG"), user=administrator
    )
    delete_records(RECORD_TYPES["rooms"], term, term.room_set.filter(code="A1"), user=administrator)

    assert load_problem(term).rules == (NoGaps(weight=2),)


def test_a_department_in_use_stays(term, administrator):
    with pytest.raises(InputError, match="Computing still has professors in Autumn"):
        delete_records(
            RECORD_TYPES["departments"], term, Department.objects.all(), user=administrator
        )


def test_a_term_can_be_deleted_whole(term, admin_client):
    admin_client.post(f"/terms/{term.pk}/delete/")

    assert not Term.objects.exists() and Department.objects.count() == 2


def test_naming_a_record_that_was_deleted_a_moment_ago_is_a_conflict(
    transactional_db, term, administrator
):
    data = {"course": "ALG", "professors": ["ada"]}
    form = RECORD_TYPES["lectures"].form(data, term=term, user=administrator)
    assert form.is_valid()
    delete_records(RECORD_TYPES["professors"], term, term.professor_set.all(), user=administrator)

    with pytest.raises(StaleVersion):
        save_record(form)

    assert term.lecture_set.count() == 3
