"""How long the day-by-day pages take in a large term, over HTTP on loopback.

    python -m benchmarks.date_changes [--lectures 2000] [--changes 500] [--repeats 15]

Each page is timed as the first request after a change, so that no cache of that state helps it.
The proposal for an absence is timed as a worker runs it, with the kernel already compiled.
"""

import argparse
import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from http.client import HTTPConnection
from random import Random
from statistics import median
from time import perf_counter
from typing import Any
from urllib.parse import quote

from benchmarks.generators import university
from benchmarks.local_site import HOST, temporary_installation, web_process
from solver.search import warm_up


def publish_term(lecture_count: int) -> tuple[Any, Any]:
    """Publish a term that starts next week. Return it and its administrator."""
    from timetable_web.accounts.models import User
    from timetable_web.planning.drafts.creation import create_draft
    from timetable_web.publishing.releases import publish
    from timetable_web.terms.problems import create_term

    problem, timetable = university(lecture_count, 1)
    term = create_term(problem)
    publish(create_draft(term, timetable, name="Benchmark"), confirm=True)
    return term, User.objects.create_superuser("admin")


def shuffled_meetings(term: Any) -> Iterator[Any]:
    from timetable_web.publishing.occurrences import occurrences_between
    from timetable_web.publishing.term_releases import releases_of

    term_releases = releases_of(term.pk)
    assert term_releases
    meetings = occurrences_between(term_releases, date.min, date.max)
    Random(1).shuffle(meetings)
    return iter(meetings)


def change_meetings(term: Any, user: Any, meetings: Iterator[Any], count: int) -> None:
    """Cancel, move, rehouse and cover meetings in turn, taking the best offer for each."""
    from timetable_web.publishing.date_changes import suggestions
    from timetable_web.publishing.date_changes.change_requests import ChangeRequest
    from timetable_web.publishing.date_changes.changes import make_change
    from timetable_web.publishing.term_releases import releases_of

    while (made := term.date_changes.count()) < count:
        meeting, term_releases = next(meetings), releases_of(term.pk)
        assert term_releases
        request = ChangeRequest("cancel", meeting.lecture, meeting.day)
        if made % 4 == 1 and (times := suggestions.suggest_times(term_releases, meeting, 1)):
            day, start, end, rooms = times[0][:4]
            codes = [room.code for room in rooms]
            request = ChangeRequest("move", meeting.lecture, meeting.day, day, start, end, codes)
        elif made % 4 == 2 and (halls := suggestions.suggest_rooms(term_releases, meeting, 1)):
            request = replace(request, action="move", rooms=[halls[0].code])
        elif made % 4 == 3 and (cover := suggestions.suggest_professors(term_releases, meeting, 1)):
            request = replace(request, action="substitute", professors=[cover[0].code])
        make_change(user, term, request)


def credentials(user: Any) -> dict[str, str]:
    from django.test import Client
    from rest_framework.authtoken.models import Token

    client = Client()
    client.force_login(user)
    return {
        "Cookie": f"sessionid={client.cookies['sessionid'].value}",
        "Authorization": f"Token {Token.objects.create(user=user)}",
        "Content-Type": "application/json",
    }


def time_requests(
    port: int, term: Any, headers: dict[str, str], meetings: Iterator[Any], repeats: int
) -> dict[str, list[float]]:
    from timetable_web.publishing.date_changes.listing import meeting_url

    connection, seconds = HTTPConnection(HOST, port), defaultdict(list)

    def send(label: str, path: str, body: dict[str, str] | None = None) -> None:
        method, payload = ("POST", json.dumps(body)) if body else ("GET", None)
        started = perf_counter()
        connection.request(method, path, payload, headers)
        response = connection.getresponse()
        content = response.read()
        seconds[label].append(perf_counter() - started)
        if response.status not in (200, 201):
            raise SystemExit(f"{path} answered {response.status}: {content[:300]!r}")

    published, changes = f"/published/{term.pk}", f"/api/v1/terms/{term.pk}/date-changes/"
    pages = {
        "a dated week": lambda meeting: (
            f"{published}/rooms/{quote(meeting.room_codes[0])}/?week={meeting.day}"
        ),
        "a free-room search": lambda meeting: (
            f"{published}/free-rooms/?day={meeting.day}&start=10:00&end=12:00"
        ),
        "a meeting's page, with its offers": lambda meeting: meeting_url(term.pk, meeting.key),
        "the list of date changes": lambda _: f"/terms/{term.pk}/day-by-day/",
    }
    in_rooms = (meeting for meeting in meetings if meeting.rooms)
    for _ in range(repeats):
        for label, path_for in pages.items():
            meeting = next(in_rooms)
            change = {"action": "cancel", "lecture": meeting.lecture, "date": str(meeting.day)}
            send("a single change", changes, change)
            send(label, path_for(meeting))
    return seconds


def time_proposal(term: Any, user: Any) -> None:
    """Close the most used room for the term's third week."""
    from timetable_web.publishing.absences.job import fill_proposal
    from timetable_web.publishing.absences.proposals import changes_of, start_proposal
    from timetable_web.publishing.absences.reporting import AbsenceRequest, report_absence

    first = term.first_date + timedelta(weeks=2)
    uses = Counter(code for meeting in shuffled_meetings(term) for code in meeting.room_codes)
    room = uses.most_common(1)[0][0]
    closure = AbsenceRequest("rooms", room, first, first + timedelta(days=6))
    absence = report_absence(user, term, closure)
    warm_up()
    started = perf_counter()
    proposal = start_proposal(user, absence)
    fill_proposal(proposal.pk)
    seconds = perf_counter() - started
    proposal.refresh_from_db()
    if proposal.error:
        raise SystemExit(f"The proposal failed: {proposal.error}")
    actions = Counter(str(change.request.action) for change in changes_of(proposal))
    outcome = ", ".join(f"{count} to {action}" for action, count in actions.items())
    print(f"{'a room closed for a week':<36}{seconds * 1000:>10.0f}  ({outcome})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectures", type=int, default=2000)
    parser.add_argument("--changes", type=int, default=500)
    parser.add_argument("--repeats", type=int, default=15)
    options = parser.parse_args()
    with temporary_installation():
        term, user = publish_term(options.lectures)
        meetings = shuffled_meetings(term)
        change_meetings(term, user, meetings, options.changes)
        with web_process() as port:
            seconds = time_requests(port, term, credentials(user), meetings, options.repeats)
        print(f"{options.lectures:,} lectures, {options.changes:,} date changes")
        print(f"{'':<36}{'median ms':>10}")
        for label, samples in seconds.items():
            print(f"{label:<36}{median(samples) * 1000:>10.0f}")
        time_proposal(term, user)


if __name__ == "__main__":
    main()
