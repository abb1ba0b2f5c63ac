"""Saving the form of a single record."""

import pytest

from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.records import save_record
from timetable_web.terms.writes.transaction import StaleVersion


@pytest.fixture
def valid_form(term, administrator):
    def valid_form(slug, of=None, **data):
        record_type = RECORD_TYPES[slug]
        record = of and record_type.with_related(record_type.model.objects).get(code=of)
        values = record_type.values(record) if record else {}
        form = record_type.form(values | data, term=term, user=administrator, instance=record)
        assert form.is_valid(), form.errors
        return form

    return valid_form


def test_the_returned_record_has_its_new_version_and_links(valid_form):
    lecture = save_record(valid_form("lectures", of="PROG-1", professors=["emmy"]))

    assert lecture.version == 2
    assert [professor.code for professor in lecture.professors.all()] == ["emmy"]


def test_a_code_taken_after_validation_is_named(valid_form, enter):
    form = valid_form("rooms", code="C3", capacity=10)
    enter("rooms", code="C3", capacity=20)

    with pytest.raises(StaleVersion, match="Somebody has just taken the code “C3”"):
        save_record(form)


@pytest.mark.parametrize("changes", [{}, {"capacity": 7}])
def test_a_stale_form_is_refused_even_if_it_changes_nothing(valid_form, enter, changes):
    form = valid_form("rooms", of="A1", **changes)
    enter("rooms", of="A1", name="Aula")

    with pytest.raises(StaleVersion, match="Somebody else has changed Aula since you opened it"):
        save_record(form)


def test_a_record_deleted_after_validation_is_named(term, valid_form):
    form = valid_form("lectures", of="ALG-1", length=2)
    term.lecture_set.filter(code="ALG-1").delete()

    with pytest.raises(StaleVersion, match="Somebody has deleted ALG-1"):
        save_record(form)
