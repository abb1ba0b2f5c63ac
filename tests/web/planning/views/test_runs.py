"""The pages that start, follow and stop a run."""

from dataclasses import replace

from django.urls import reverse

from solver.rules import ShareRooms
from tests.web.faculty import small_faculty
from tests.web.planning.helpers import ALL_WEEK, make_unavailable, run_worker, solve_now, url
from timetable_web.accounts.models import Department
from timetable_web.planning.models import Island
from timetable_web.planning.runs.control import start_run
from timetable_web.terms.problems import create_term


def test_the_solve_form_starts_a_run_whose_page_says_when_it_is_compiling(term, admin_client):
    response = admin_client.post(url("overview", term), {"seconds": 5, "algorithm": "anneal"})
    run = term.runs.get()
    run.islands.update(status="running", phase=Island.Phase.COMPILING)

    assert (response.url, run.seconds, run.algorithm) == (run.get_absolute_url(), 5, "anneal")
    assert "Compiling the solver" in admin_client.get(url("progress", run)).text


def test_an_algorithm_that_cannot_serve_the_term_says_why_and_starts_no_run(admin_client):
    term = create_term(replace(small_faculty(), rules=(ShareRooms(),)))
    url = reverse("planning:overview", args=[term.pk])

    page = admin_client.post(url, {"seconds": 5, "algorithm": "genetic"}).text

    assert "gives each lecture one room of its own" in page
    assert not term.runs.exists()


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

    assert "falls when Ada Byron is unavailable" in admin_client.get(url("run", run)).text
    assert admin_client.get(url("draft", run.draft)).text.count("flag-changed") == 1


def test_an_editor_solves_only_their_own_department(draft, editor, client_for):
    client, form = client_for(editor), {"seconds": 1, "aim": "best"}
    other_department, own_department = (
        Department.objects.get(code=code).pk for code in ("MA", "CS")
    )

    for department in ("", other_department, own_department):
        client.post(url("solve_again", draft), form | {"department": department})

    assert draft.term.runs.get().kept == ["ALG-1"]


def test_an_editor_cannot_end_somebody_elses_work(draft, editor, client_for):
    client, run = client_for(editor), start_run(draft.term, seconds=1)

    assert client.post(url("delete", draft)).status_code == 403
    assert client.post(url("stop", run)).status_code == 403
