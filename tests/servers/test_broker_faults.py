"""A real broker that is down, loses messages or delivers a message twice."""

from tests.servers.services import requires_postgres, wait_for
from tests.web.faculty import small_faculty


@requires_postgres
def test_a_run_submitted_while_the_broker_is_down_starts_once_it_is_back(site, api):
    term = api.add_term(small_faculty())
    site.broker.kill()
    try:
        run = api.submit(term)
        [first_sent_at] = api.island_values(run, "sent_at")
        wait_for(
            lambda: api.island_values(run, "sent_at") != [first_sent_at]
        )  # The message is resent.
        waiting = api.get_run(run)
    finally:
        site.broker.start()

    assert (waiting["status"], waiting["queue_place"]) == ("queued", 1)
    assert api.wait_for_result(run)["status"] == "finished"


def test_runs_whose_messages_are_lost_keep_their_places_and_are_done(site, api, term):
    running, small_term = api.start_feasible_run(term), api.add_term(small_faculty())
    runs = [api.submit(small_term) for _ in range(3)]

    assert site.broker.lose_messages()

    assert [api.get_run(run)["queue_place"] for run in (running, *runs)] == [None, 1, 2, 3]
    api.stop(running)
    assert [api.wait_for_result(run)["status"] for run in runs] == ["finished"] * 3


def test_a_message_that_arrives_twice_gives_one_result(site, api, term):
    run = api.start_feasible_run(term)

    site.shell("from timetable_web.planning.runs import dispatch; dispatch.send(dispatch.SOLVE)")

    api.stop(run)
    # Messages come in order, so the duplicate is handled before this run.
    api.wait_for_result(api.submit(api.add_term(small_faculty())))
    assert (api.island_values(run, "attempts"), api.count_drafts(term)) == ([1], 1)
