import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from solver.model import InputError
from timetable_web.sheets.importer import import_sheets
from timetable_web.terms.models import Lecture
from timetable_web.terms.problems import load_problem
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.batch import change_together
from timetable_web.terms.writes.transaction import StaleVersion

LECTURES = RECORD_TYPES["lectures"]


def chosen(term, entity=LECTURES):
    return list(entity.prefetched(entity.model.objects.filter(term=term)))


def queries(action, *args, **options):
    with CaptureQueriesContext(connection) as captured:
        action(*args, **options)
    return len(captured)


def test_each_changed_record_gets_a_version_and_a_line_of_history(term, administrator):
    changes = {"professors": ["emmy"], "groups": ["CS1", "MA1"]}

    change_together(LECTURES, term, chosen(term), changes, user=administrator)

    assert [(one.professors, one.groups) for one in load_problem(term).lectures] == [
        (("emmy",), ("CS1", "MA1")),
        (("emmy",), ("CS1", "MA1")),
        (("emmy",), ("MA1", "CS1")),
    ]
    assert [one.version for one in chosen(term)] == [2, 2, 1]
    assert term.history.get(code="PROG-1").changes == [
        ["Professors", "ada", "emmy"],
        ["Groups", "CS1", "CS1, MA1"],
    ]


def test_an_edit_that_came_first_is_not_overwritten(term, administrator):
    records = chosen(term)
    Lecture.objects.filter(code="ALG-1").update(length=3, version=2)

    with pytest.raises(StaleVersion, match="changed ALG-1"):
        change_together(LECTURES, term, records, {"length": 2}, user=administrator)

    assert [one.length for one in chosen(term)] == [1, 1, 3]


def test_an_editor_cannot_give_lectures_to_anothers_course(term, editor):
    with pytest.raises(InputError, match="Nothing that you may choose has the code “ALG”"):
        change_together(LECTURES, term, chosen(term)[:2], {"course": "ALG"}, user=editor)


def test_two_travel_times_cannot_be_given_the_same_ends(term, administrator):
    routes, ends = RECORD_TYPES["routes"], {"origin": "B", "destination": "C"}
    text = b"from,to,minutes\nA,B,5\nA,C,5"
    import_sheets(term, administrator, "", text, kind="routes", add_missing=True)

    with pytest.raises(InputError, match="entered already"):
        change_together(routes, term, chosen(term, routes), ends, user=administrator)


def test_ten_times_the_rows_take_no_more_queries(term, administrator):
    def imported(count, size):
        rows = (f"{count}-{n},ALG,P{count}-{n},CS1,{size}\n" for n in range(count))
        text = "code,course,professor,group,size\n" + "".join(rows)
        return queries(import_sheets, term, administrator, "", text.encode(), add_missing=True)

    def edited(count, professor):
        changes, records = {"length": 2, "professors": [professor]}, chosen(term)[-count:]
        return queries(change_together, LECTURES, term, records, changes, user=administrator)

    assert imported(3, size=10) == imported(30, size=10)
    assert imported(3, size=20) == imported(30, size=20)
    assert edited(30, "ada") == edited(3, "emmy")
    assert Lecture.objects.filter(size=20).count() == 33
