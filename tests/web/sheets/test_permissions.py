"""What each role may import and export."""

import pytest
from django.core.exceptions import PermissionDenied

from tests.web.sheets.helpers import count_summary, errors_of, open_workbook, stored_record
from timetable_web.sheets.exporter import export_sheets
from timetable_web.terms.problems import load_problem


def exported_first_columns(term, user):
    book = open_workbook(export_sheets(term, user, None, "xlsx"))
    return {sheet.title: [cell.value for cell in sheet["A"][1:]] for sheet in book}


def test_an_editor_exports_their_department_and_can_import_that_again(upload, term, editor):
    exported = exported_first_columns(term, editor)

    assert (exported["Professors"], exported["Lectures"]) == (["ada"], ["PROG-1", "PROG-2"])
    assert (exported["Rooms"], exported["Students"]) == (["A1", "B2"], [])
    assert count_summary(upload(None, export_sheets(term, editor, None, "xlsx"), editor))[
        "rooms"
    ] == ("2 unchanged")


def test_an_editors_new_records_belong_to_their_department(upload, term, editor):
    upload("professors", "name\nGrace\n", editor)

    assert stored_record(term, "professors", "Grace").department == "CS"


def test_an_editors_rule_for_everyone_is_for_their_department_and_is_added_once(
    upload, term, editor
):
    assert count_summary(upload("rules", "kind,weight\nno_gaps,9", editor)) == {"rules": "1 new"}
    assert count_summary(upload("rules", "kind,weight\nno_gaps,9", editor)) == {
        "rules": "1 unchanged"
    }
    assert load_problem(term).rules[-1].scope.departments == ("CS",)


@pytest.mark.parametrize(
    "content",
    [
        "code,seniority\nemmy,1",
        "code,seniority,department\nemmy,2,CS",
        "name,seniority,department\nGrace,2,MA",
        "code,seniority,department\nada,2,MA",
        "course,length,weeks\nALG,2,odd",
        "code,course,weeks\nPROG-1,ALG,odd",
        "name,capacity\nHall,5",
        "name,capacity\nAttic,5",
        "code,kind,weight\nR1,days_off,1",
        "kind,for groups\nno_gaps,MA1",
        "student,course\ns1,PROG",
        "professor,day\nemmy,Mon",
        "room,day\nA1,Mon",
        "time zone,days\nUTC,Mon",
    ],
)
def test_an_editor_changes_nothing_outside_their_department(upload, term, editor, content):
    before = load_problem(term)

    (error,) = errors_of(upload(None, content, editor, add_missing=True))

    assert " may " in error[2]
    assert load_problem(term) == before


def test_a_professor_has_only_their_own_availability(upload, term, professor):
    upload("unavailabilities", "professor,day\nemmy,Fri\n")

    assert count_summary(upload(None, "professor,day\nada,Mon", professor)) == {
        "unavailabilities": "1 new"
    }
    assert len(errors_of(upload(None, "professor,day\nemmy,Mon", professor))) == 1
    assert len(errors_of(upload(None, "code,seniority\nada,10", professor))) == 1
    exported = exported_first_columns(term, professor)
    assert (exported["Unavailabilities"], exported["Professors"], exported["Lectures"]) == (
        ["ada"],
        ["ada"],
        [],
    )


def test_a_kind_that_the_user_may_not_import_at_all_is_forbidden(upload, editor, viewer):
    for kind, user in (("rooms", editor), (None, viewer)):
        with pytest.raises(PermissionDenied):
            upload(kind, "name,capacity\nAttic,5", user)
