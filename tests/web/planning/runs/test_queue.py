"""The order of the queue, what the pages say about waiting, and the limit on runs per account."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from solver.model import InputError
from tests.web.planning.helpers import add_worker, make_unavailable, solve_now
from timetable_web.planning.models import Run, Worker
from timetable_web.planning.runs.control import start_run, stop_run
from timetable_web.planning.runs.queue import queue_positions
from timetable_web.planning.worker.island_claim import IslandClaim
from timetable_web.planning.worker.solve_job import solve_next

LONG_AGO = timezone.now() - timedelta(hours=1)


def test_runs_are_taken_in_the_order_of_their_places(term):
    begun, second, third = (start_run(term, seconds=1, islands=count) for count in (1, 2, 1))
    IslandClaim(begun.islands.get().pk).take()
    assert queue_positions() == {second.pk: 1, third.pk: 2}

    solve_next()

    assert queue_positions() == {third.pk: 1}


def test_the_solve_form_can_ask_for_several_workers(term, admin_client):
    admin_client.post(reverse("planning:overview", args=[term.pk]), {"seconds": 5, "islands": 3})

    assert term.runs.get().islands.count() == 3


def test_a_run_with_one_island_at_work_has_left_the_queue(term):
    run = start_run(term, seconds=1, islands=2)

    IslandClaim(run.islands.first().pk).take()

    assert queue_positions() == {}


def test_the_pages_give_the_place_and_say_when_no_worker_is_alive(term, admin_client):
    start_run(term, seconds=1)
    pages = (
        start_run(term, seconds=1).get_absolute_url(),
        reverse("planning:overview", args=[term.pk]),
    )

    def warnings():
        return ["No worker is alive" in admin_client.get(page).text for page in pages]

    assert all("Number 2 in the queue" in admin_client.get(page).text for page in pages)
    add_worker("short")
    assert warnings() == [True, True]
    add_worker("solves")
    assert warnings() == [False, False]
    Worker.objects.update(heartbeat=LONG_AGO)
    assert warnings() == [True, True]


def test_a_long_wait_beside_a_free_worker_is_attributed_to_the_broker(term, admin_client):
    page = start_run(term, seconds=1).get_absolute_url()
    add_worker("solves")
    assert "broker" not in admin_client.get(page).text

    Run.objects.update(created_at=LONG_AGO)

    assert "broker may be down" in admin_client.get(page).text


def test_a_runs_page_says_when_it_is_out_of_date(term, admin_client, administrator):
    page = solve_now(term).get_absolute_url()
    assert "Out of date" not in admin_client.get(page).text

    make_unavailable(term, "ada", [(0, 0)], administrator)

    assert "Out of date" in admin_client.get(page).text


def test_an_account_can_have_only_so_many_unfinished_runs(term, administrator, editor, settings):
    settings.MOST_RUNS = 2
    first, _ = (start_run(term, seconds=1, user=administrator) for _ in range(2))

    with pytest.raises(InputError, match="at most 2 solves waiting or running"):
        start_run(term, seconds=1, user=administrator)

    start_run(term, seconds=1, user=editor)
    stop_run(first)
    start_run(term, seconds=1, user=administrator)
    assert term.runs.count() == 4
