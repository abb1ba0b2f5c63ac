"""Posting edits from a draft's week."""

import pytest

from solver.model import Lecture, Placement, Timetable
from tests.web.faculty import small_faculty
from tests.web.planning.helpers import TIMETABLE, in_hall, url
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.drafts.editing import move_lectures
from timetable_web.planning.drafts.placement_json import write_moves
from timetable_web.terms.problems import create_term


def edit(client, draft, **data):
    draft.refresh_from_db()
    response = client.post(url("edit", draft), {"version": draft.version, **data}, follow=True)
    draft.refresh_from_db()
    return response.text


def test_an_editor_can_neither_move_nor_undo_another_departments_lecture(draft, editor, client_for):
    client = client_for(editor)
    move_lectures(draft, {"ALG-1": in_hall(4, 0)}, version=draft.version)

    assert "only your own" in edit(client, draft, undo=1)
    assert "only your own" in edit(client, draft, move=write_moves({"ALG-1": None}))
    edit(client, draft, move=write_moves({"PROG-1": None}))
    assert dict(draft.timetable) == {"ALG-1": in_hall(4, 0), "PROG-2": TIMETABLE["PROG-2"]}


@pytest.mark.parametrize("move", ["", "[]", '{"ALG-1": 3}', '{"ALG-1": {"day": "Monday"}}'])
def test_an_unreadable_move_changes_nothing(draft, admin_client, move):
    assert "could not be read" in edit(admin_client, draft, move=move)
    assert draft.timetable == TIMETABLE


def test_two_lectures_are_flagged_for_as_long_as_they_overlap(db, admin_client):
    lectures = tuple(
        Lecture(code, course=code, groups=("CS1",), length=2) for code in ("ALG", "PROG")
    )
    term = create_term(small_faculty(lectures=lectures))
    draft = create_draft(term, Timetable({"ALG": in_hall(0, 0)}), name="By hand")

    pages = [
        edit(admin_client, draft, move=write_moves({"PROG": Placement(0, period, ("B2",))}))
        for period in (0, 1, 2)
    ]

    assert [page.count("flag-broken") for page in pages] == [2, 2, 0]
