"""A real broker that is down, forgetful or repetitive."""

from tests.servers.services import only_on_servers, wait_for
from tests.web.faculty import small_faculty


@only_on_servers
def test_a_run_submitted_while_the_broker_is_down_starts_once_it_is_back(site, office):
    term = office.add_term(small_faculty())
    site.broker.kill()
    try:
        run = office.submit(term)
        [first] = office.islands(run, "sent_at")
        wait_for(lambda: office.islands(run, "sent_at") != [first])  # Sent again, in vain.
        waiting = office.run(run)
    finally:
        site.broker.start()

    assert (waiting["status"], waiting["queue_place"]) == ("queued", 1)
    assert office.outcome(run)["status"] == "finished"


def test_runs_whose_messages_are_lost_keep_their_places_and_are_done(site, office, term):
    ahead, small = office.under_way(term), office.add_term(small_faculty())
    runs = [office.submit(small) for _ in range(3)]

    assert site.broker.lose_messages()

    assert [office.run(run)["queue_place"] for run in (ahead, *runs)] == [None, 1, 2, 3]
    office.stop(ahead)
    assert [office.outcome(run)["status"] for run in runs] == ["finished"] * 3


def test_a_message_that_arrives_twice_gives_one_result(site, office, term):
    run = office.under_way(term)

    site.shell("from timetable_web.planning import dispatch; dispatch.send(dispatch.SOLVE)")

    office.stop(run)
    # Messages come in order, so the repeated one is dealt with before this is.
    office.outcome(office.submit(office.add_term(small_faculty())))
    assert (office.islands(run, "attempts"), office.drafts(term)) == ([1], 1)
