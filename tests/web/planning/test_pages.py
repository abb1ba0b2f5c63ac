import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from solver.model import Lecture, Placement, Timetable
from tests.web.faculty import small_faculty
from tests.web.planning.helpers import TIMETABLE, in_hall, make_unavailable, run_worker, solve_now
from timetable_web.accounts.models import Department
from timetable_web.planning.drafts.creation import copy_draft, create_draft
from timetable_web.planning.drafts.editing import move_lectures
from timetable_web.planning.drafts.placement_json import write_moves
from timetable_web.planning.models import Island
from timetable_web.planning.runs.control import start_run
from timetable_web.planning.worker.diagnosis_job import diagnose
from timetable_web.terms.problems import create_term
from timetable_web.terms.writes.transaction import term_transaction

ALL_WEEK = [(day, period) for day in range(5) for period in range(4)]


def url(name, record):
    return reverse(f"planning:{name}", args=[record.pk])


def edit(client, draft, **data):
    draft.refresh_from_db()
    response = client.post(url("edit", draft), {"version": draft.version, **data}, follow=True)
    draft.refresh_from_db()
    return response.text


def test_the_solve_form_starts_a_run_whose_page_says_when_it_is_compiling(term, admin_client):
    response = admin_client.post(url("overview", term), {"seconds": 5, "algorithm": "anneal"})
    run = term.runs.get()
    run.islands.update(status="running", phase=Island.Phase.COMPILING)

    assert (response.url, run.seconds, run.algorithm) == (run.get_absolute_url(), 5, "anneal")
    assert "Compiling the solver" in admin_client.get(url("progress", run)).text


def test_a_finished_run_names_what_does_not_fit(term, admin_client, administrator):
    make_unavailable(term, "emmy", ALL_WEEK, administrator)
    run = solve_now(term)

    page = admin_client.get(url("run", run)).text

    assert "1 lecture does not fit" in page
    assert "Algebra" in page
    assert admin_client.get(url("progress", run)).status_code == 204


def test_solving_again_lists_the_moves_and_marks_them_in_the_week(
    draft, admin_client, administrator
):
    make_unavailable(draft.term, "ada", [(1, 0)], administrator)
    admin_client.post(url("solve_again", draft), {"seconds": 1, "aim": "fewest", "extra_moves": 0})
    run = run_worker(draft.term.runs.get())

    assert "Had to move" in admin_client.get(url("run", run)).text
    assert admin_client.get(url("draft", run.draft)).text.count("flag-changed") == 1


def test_an_editor_solves_only_their_own_department(draft, editor, client_of):
    client, form = client_of(editor), {"seconds": 1, "aim": "best"}
    other_department, own_department = (
        Department.objects.get(code=code).pk for code in ("MA", "CS")
    )

    for department in ("", other_department, own_department):
        client.post(url("solve_again", draft), form | {"department": department})

    assert draft.term.runs.get().kept == ["ALG-1"]


def test_an_editor_can_neither_move_nor_undo_another_departments_lecture(draft, editor, client_of):
    client = client_of(editor)
    move_lectures(draft, {"ALG-1": in_hall(4, 0)}, version=draft.version)

    assert "only your own" in edit(client, draft, undo=1)
    assert "only your own" in edit(client, draft, move=write_moves({"ALG-1": None}))
    edit(client, draft, move=write_moves({"PROG-1": None}))
    assert dict(draft.timetable) == {"ALG-1": in_hall(4, 0), "PROG-2": TIMETABLE["PROG-2"]}


def test_an_editor_cannot_end_somebody_elses_work(draft, editor, client_of):
    client, run = client_of(editor), start_run(draft.term, seconds=1)

    assert client.post(url("delete", draft)).status_code == 403
    assert client.post(url("stop", run)).status_code == 403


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


def test_each_cell_has_a_move_or_a_reason(draft, admin_client):
    cells = admin_client.get(url("places", draft), {"lecture": "PROG-1"}).json()["cells"]

    assert [cell["label"] for cell in cells[:4]] == ["±0", "CS1 has Algebra.", "±0", "+4"]
    assert cells[2]["move"] == json.loads(write_moves({"": in_hall(0, 2)}))[""]


def test_a_refused_cell_offers_a_swap(draft, admin_client):
    page = admin_client.get(url("advice", draft), {"lecture": "PROG-1", "day": 0, "period": 1}).text

    assert "Swap: Algebra goes to Monday at 08:00, Hall" in page


def test_the_check_links_to_the_overloaded_professor(term, admin_client, administrator):
    make_unavailable(term, "ada", ALL_WEEK[1:], administrator)

    response = admin_client.get(url("check", term))

    assert "Ada Byron has 2 periods of lectures but only 1 free period." in response.text
    [(_, link)] = response.context["obstacles"][0]["records"]
    assert "Ada Byron" in admin_client.get(link, follow=True).text


def test_an_unplaced_lecture_gets_its_causes_and_a_rule_to_relax(term, admin_client, administrator):
    make_unavailable(term, "emmy", ALL_WEEK, administrator)
    draft = solve_now(term).draft

    admin_client.post(url("diagnose", draft))
    diagnose(draft.diagnosis.pk)

    page = admin_client.get(url("unplaced", draft)).text
    assert "Emmy Noether is unavailable." in page
    assert "The unavailability of Emmy Noether." in page


def test_two_drafts_are_compared_by_cost_and_moves(draft, admin_client):
    copy = copy_draft(draft)
    move_lectures(copy, {"ALG-1": in_hall(0, 3)}, version=copy.version)

    context = admin_client.get(url("compare", copy), {"with": draft.pk}).context

    assert [(title, before.cost, after.cost) for title, before, after in context["rules"]] == [
        ("No gaps", 0, 8)
    ]
    assert [move.after for move in context["page"]] == ["Monday at 11:00, Hall"]


def test_the_summary_shows_who_bears_the_cost_and_how_full_the_rooms_are(draft, admin_client):
    move_lectures(draft, {"ALG-1": in_hall(0, 3)}, version=draft.version)

    context = admin_client.get(url("summary", draft)).context

    worst = {person.label: total.cost for _, rows in context["people"] for person, total, _ in rows}
    name, _, days = context["by_room"][0]
    assert worst == {"CS1": 4, "Sam": 4}
    assert (name, [percent for percent, _ in days]) == ("Hall", [50, 25, 0, 0, 0])


@pytest.mark.parametrize("page", ["draft", "violations", "summary", "unplaced", "solve_again"])
def test_a_draft_outlives_its_rooms_and_lectures(draft, admin_client, page):
    with term_transaction(draft.term):
        draft.term.room_set.filter(code="A1").delete()
        draft.term.lecture_set.filter(code="PROG-2").delete()

    response = admin_client.get(url(page, draft))

    assert response.context["review"].unplaced == ["PROG-1", "ALG-1"]


@pytest.mark.parametrize(
    "page", ["draft", "violations", "summary", "unplaced", "compare", "overview"]
)
def test_the_number_of_queries_does_not_grow(admin_client, administrator, page):
    def queries(size):
        lectures = tuple(
            Lecture(f"L{index}", course="ALG", groups=("CS1",)) for index in range(4 * size)
        )
        term = create_term(small_faculty(lectures=lectures))
        timetable = Timetable(
            {f"L{index}": in_hall(index // 2, index % 2 * 2) for index in range(3 * size)}
        )
        for _ in range(2 * size):
            draft = create_draft(term, timetable, name="Draft", user=administrator)
            start_run(term, seconds=1, user=administrator)
        with CaptureQueriesContext(connection) as captured:
            assert (
                admin_client.get(url(page, term if page == "overview" else draft)).status_code
                == 200
            )
        return len(captured)

    assert queries(1) == queries(3)
