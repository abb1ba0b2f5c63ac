"""Adding and changing many records at once."""

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext

from solver.model import InputError
from timetable_web.sheets.importer import import_sheets
from timetable_web.terms.models import Lecture
from timetable_web.terms.problems import load_problem
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.batch import Batch, change_together
from timetable_web.terms.writes.transaction import StaleVersion

LECTURES = RECORD_TYPES["lectures"]


def stored_records(term, record_type=LECTURES):
    return list(record_type.with_related(record_type.model.objects.filter(term=term)))


def count_queries(action, *args, **options):
    with CaptureQueriesContext(connection) as captured:
        action(*args, **options)
    return len(captured)


def test_each_changed_record_gets_a_version_and_a_line_of_history(term, administrator):
    changes = {"professors": ["emmy"], "groups": ["CS1", "MA1"]}

    change_together(LECTURES, term, stored_records(term), changes, user=administrator)

    assert [(lecture.professors, lecture.groups) for lecture in load_problem(term).lectures] == [
        (("emmy",), ("CS1", "MA1")),
        (("emmy",), ("CS1", "MA1")),
        (("emmy",), ("MA1", "CS1")),
    ]
    assert [lecture.version for lecture in stored_records(term)] == [2, 2, 1]
    assert term.history.get(code="PROG-1").changes == [
        ["Professors", "ada", "emmy"],
        ["Groups", "CS1", "CS1, MA1"],
    ]


def test_an_edit_that_came_first_is_not_overwritten(term, administrator):
    records = stored_records(term)
    Lecture.objects.filter(code="ALG-1").update(length=3, version=2)

    with pytest.raises(StaleVersion, match="changed ALG-1"):
        change_together(LECTURES, term, records, {"length": 2}, user=administrator)

    assert [lecture.length for lecture in stored_records(term)] == [1, 1, 3]


def test_an_editor_cannot_give_lectures_to_anothers_course(term, editor):
    with pytest.raises(InputError, match="Nothing that you may choose has the code “ALG”"):
        change_together(LECTURES, term, stored_records(term)[:2], {"course": "ALG"}, user=editor)


def test_two_travel_times_cannot_be_given_the_same_ends(term, administrator):
    routes, ends = RECORD_TYPES["routes"], {"origin": "B", "destination": "C"}
    text = b"from,to,minutes\nA,B,5\nA,C,5"
    import_sheets(term, administrator, "", text, kind="routes", add_missing=True)

    with pytest.raises(InputError, match="entered already"):
        change_together(routes, term, stored_records(term, routes), ends, user=administrator)


def test_ten_times_the_rows_take_no_more_queries(term, administrator):
    def queries_to_import(count, size):
        rows = (f"{count}-{index},ALG,P{count}-{index},CS1,{size}\n" for index in range(count))
        text = "code,course,professor,group,size\n" + "".join(rows)
        return count_queries(
            import_sheets, term, administrator, "", text.encode(), add_missing=True
        )

    def queries_to_edit(count, professor):
        changes, records = {"length": 2, "professors": [professor]}, stored_records(term)[-count:]
        return count_queries(change_together, LECTURES, term, records, changes, user=administrator)

    assert queries_to_import(3, size=10) == queries_to_import(30, size=10)
    assert queries_to_import(3, size=20) == queries_to_import(30, size=20)
    assert queries_to_edit(30, "ada") == queries_to_edit(3, "emmy")
    assert Lecture.objects.filter(size=20).count() == 33


def test_a_batch_refuses_to_add_for_a_user_without_that_right(term, editor):
    batch = Batch(RECORD_TYPES["rooms"], term, editor)
    form = batch.form({"code": "C3", "capacity": 10})
    assert form.is_valid()

    with pytest.raises(PermissionDenied):
        batch.add(form)
    batch.store()

    assert not term.room_set.filter(code="C3").exists()
    assert not term.history.filter(kind="rooms").exists()


def test_a_batch_does_not_change_a_record_that_the_user_may_not_edit(term, editor):
    rooms = RECORD_TYPES["rooms"]

    with pytest.raises(StaleVersion, match="Somebody else has just changed"):
        change_together(rooms, term, stored_records(term, rooms), {"capacity": 1}, user=editor)

    assert not term.room_set.filter(capacity=1).exists()
