"""What editors and professors may see and change."""

import pytest
from django.core.exceptions import PermissionDenied

from solver.model import InputError, Scope
from timetable_web.terms.availability import availability_of, set_availability
from timetable_web.terms.record_types import RECORD_TYPES


@pytest.mark.parametrize(
    ("slug", "own_code", "other_code"),
    [
        ("professors", "ada", "emmy"),
        ("groups", "CS1", "MA1"),
        ("courses", "PROG", "ALG"),
        ("lectures", "PROG-1", "ALG-1"),
    ],
)
def test_an_editor_reaches_only_their_departments_records(
    term, editor, client_for, slug, own_code, other_code
):
    record_type, client = RECORD_TYPES[slug], client_for(editor)
    own_record, other_record = (
        record_type.model.objects.get(code=code) for code in (own_code, other_code)
    )

    listed = [row["record"] for row in client.get(record_type.url("list", term)).context["rows"]]
    assert own_record in listed and other_record not in listed
    assert client.get(record_type.url("edit", term, own_record)).status_code == 200
    assert (
        client.post(record_type.url("edit", term, other_record), {"name": "x"}).status_code == 404
    )
    assert client.get(record_type.url("history", term, other_record)).status_code == 404
    client.post(f"{record_type.url('delete', term)}?chosen={other_record.pk}")
    assert record_type.model.objects.filter(pk=other_record.pk).exists()


def test_what_an_editor_adds_belongs_to_their_department(editor, enter):
    assert enter("professors", name="Grace", user=editor).department.code == "CS"
    rule = enter("rules", kind="days_off", user=editor)
    assert (rule.department.code, rule.solver_rule.scope) == ("CS", Scope(departments=("CS",)))


@pytest.mark.parametrize(
    ("slug", "data"),
    [
        ("professors", {"of": "ada", "department": "MA"}),
        ("lectures", {"course": "ALG"}),
        ("rules", {"kind": "days_off", "scope_professors": ["emmy"]}),
        ("rules", {"kind": "days_off", "scope_departments": ["MA"]}),
        ("rules", {"kind": "days_off", "exceptions_students": ["s1"]}),
    ],
)
def test_an_editor_cannot_name_another_departments_records(editor, enter, slug, data):
    with pytest.raises(InputError, match="Nothing that you may choose"):
        enter(slug, user=editor, **data)


@pytest.mark.parametrize(
    ("slug", "data"),
    [("rooms", {"name": "x", "capacity": 1}), ("rooms", {"of": "A1"}), ("rules", {"of": "R1"})],
)
def test_saving_itself_refuses_what_is_not_theirs(editor, enter, slug, data):
    with pytest.raises(PermissionDenied):
        enter(slug, user=editor, **data)


def test_an_editor_learns_nothing_of_students(term, editor, client_for, enter):
    enter("students", of="s1", name="Samantha")
    client, group = client_for(editor), term.group_set.get(code="CS1")

    for page in ("history/", "choices/students/", f"groups/delete/?chosen={group.pk}"):
        assert "Samantha" not in client.get(f"/terms/{term.pk}/{page}").text


def test_a_professor_sets_only_their_own_availability(term, professor, administrator, client_for):
    ada, emmy = term.professor_set.all()
    set_availability(ada, {(2, 2): 40}, user=administrator)
    client, url = client_for(professor), RECORD_TYPES["professors"].url
    assert url("availability", term, ada) in client.get("/terms/").text
    data = client.get(url("availability", term, ada)).context["form"].initial
    data |= {"0-0": "cannot", "1-1": "rather", "2-2": "rather", "9-9": "cannot"}

    assert client.post(url("availability", term, emmy), data).status_code == 404
    assert client.post(url("availability", term, ada), data).status_code == 302

    assert availability_of(term.professor_set.first()) == {(0, 0): None, (1, 1): 3, (2, 2): 40}
    assert term.history.first().changes[0] == ["Cannot", "", "Monday 08:00-09:00"]
    assert "Somebody else has changed" in client.post(url("availability", term, ada), data).text
