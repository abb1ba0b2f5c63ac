"""Moving, pinning, undoing and redoing in a draft, and how a draft follows its term's data."""

import pytest

from solver.model import InputError, Placement
from tests.web.planning.helpers import TIMETABLE, in_hall, make_unavailable
from timetable_web.planning.drafts.editing import move_lectures, redo, set_pinned, undo
from timetable_web.planning.drafts.review import review_draft
from timetable_web.planning.models import Draft, Snapshot
from timetable_web.planning.runs.control import start_run
from timetable_web.planning.runs.starting_points import draft_starting_point
from timetable_web.terms.writes.deletion import delete_term
from timetable_web.terms.writes.transaction import StaleVersion


def move(draft, moves):
    return move_lectures(draft, moves, version=draft.version)


def reload(draft):
    return Draft.objects.get(pk=draft.pk)


def test_a_swap_is_one_step_to_undo_and_redo(draft):
    swap = {"PROG-1": in_hall(0, 1), "ALG-1": in_hall(0, 0)}
    move(draft, swap)

    undo(draft, version=draft.version)
    assert reload(draft).timetable == TIMETABLE

    redo(draft, version=draft.version)
    assert dict(reload(draft).timetable) == {**TIMETABLE, **swap}


def test_a_new_edit_forgets_what_was_undone(draft):
    move(draft, {"PROG-1": in_hall(2, 0)})
    undo(draft, version=draft.version)
    move(draft, {"PROG-1": in_hall(3, 0)})

    with pytest.raises(InputError, match="nothing to redo"):
        redo(draft, version=draft.version)


def test_unplacing_takes_the_pin_off_and_undo_brings_it_back(draft):
    set_pinned(draft, "ALG-1", True, version=draft.version)

    move(draft, {"ALG-1": None})
    assert (reload(draft).pinned, review_draft(draft).unplaced) == ([], ["ALG-1"])

    undo(draft, version=draft.version)
    assert (reload(draft).pinned, review_draft(draft).unplaced) == (["ALG-1"], [])


def test_the_second_of_two_edits_of_one_version_is_refused(draft):
    mine, theirs = reload(draft), reload(draft)
    move(theirs, {"PROG-1": in_hall(2, 0)})

    with pytest.raises(StaleVersion):
        move(mine, {"ALG-1": in_hall(2, 0)})

    assert dict(reload(draft).timetable) == {**TIMETABLE, "PROG-1": in_hall(2, 0)}


@pytest.mark.parametrize(
    ("moves", "cause"),
    [
        ({"NONE": in_hall(0, 0)}, "'NONE', which does not exist"),
        ({"ALG-1": in_hall(9, 0)}, "a time that does not exist"),
        ({"ALG-1": Placement(0, 0, ("Z9",))}, "Z9, which does not exist"),
    ],
)
def test_an_impossible_move_names_its_cause(draft, moves, cause):
    with pytest.raises(InputError, match=cause):
        move(draft, moves)


def test_a_change_in_the_data_shows_only_what_it_newly_breaks(draft, administrator):
    move(draft, {"PROG-1": in_hall(0, 1)})
    assert not review_draft(draft).out_of_date

    make_unavailable(draft.term, "ada", [(1, 0)], administrator)

    assert review_draft(draft).out_of_date
    assert [violation.sentence for violation in review_draft(draft).new_violations] == [
        "Programming (Tuesday at 08:00) falls when Ada Byron is unavailable."
    ]


def test_a_term_can_be_deleted_with_its_runs_and_drafts(draft):
    start_run(draft.term, seconds=1, start=draft_starting_point(draft))

    delete_term(draft.term)

    assert not Snapshot.objects.exists()
