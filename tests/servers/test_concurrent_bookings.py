"""Several people take the same room at the same moment, on a running site."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from threading import Barrier

import pytest

from tests.web.faculty import small_faculty


@pytest.fixture
def term(api):
    return published_term(api)


def published_term(api):
    """The route of a new, published term, and its first day."""
    route = f"terms/{api.add_term(small_faculty())}/"
    run = api.wait_for_result(api.post(f"{route}runs/", seconds=1)["id"])
    release = api.post(f"{route}releases/", draft=run["draft"])
    return route, date.fromisoformat(release["effective_from"])


def send_at_once(api, requests):
    barrier = Barrier(len(requests))

    def send(request):
        barrier.wait()
        return api.send("POST", *request)

    with ThreadPoolExecutor(len(requests)) as pool:
        return sorted(pool.map(send, requests), key=lambda response: response[0])


def test_of_two_who_take_a_room_at_once_one_gets_it_and_one_is_refused(api, term):
    route, first_day = term

    for offset in range(12):
        evening = {"date": str(first_day + timedelta(offset)), "start": "19:00", "rooms": ["A1"]}
        booking = f"{route}bookings/", evening | {"title": "Senate", "end": "20:00"}
        extra = f"{route}date-changes/", evening | {"action": "extra", "lecture": "ALG-1"}

        taken, refused = send_at_once(api, [booking, extra if offset % 2 else booking])

        assert (taken[0], refused[0]) == (201, 400)
        assert "Hall is not free" in refused[1]

    assert sum(api.get(f"{route}{rows}/")["count"] for rows in ("bookings", "date-changes")) == 12


def test_of_two_linked_terms_that_take_a_room_at_once_only_one_gets_it(api, term):
    (route, first_day), (other_route, _) = term, published_term(api)
    other_id = api.get(other_route)["id"]
    api.request("PUT", f"{route}linked-terms/", {"linked_terms": [other_id]})

    for offset in range(12):
        evening = {"date": str(first_day + timedelta(offset)), "start": "19:00", "end": "20:00"}
        booking = evening | {"title": "Senate", "rooms": ["A1"]}

        taken, refused = send_at_once(
            api, [(f"{route}bookings/", booking), (f"{other_route}bookings/", booking)]
        )

        assert (taken[0], refused[0]) == (201, 400)
        assert "Hall is not free" in refused[1]
