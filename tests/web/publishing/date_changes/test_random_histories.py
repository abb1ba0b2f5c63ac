"""Random changes, withdrawals, bookings, holidays, day swaps and releases, made through the API.

The site must accept exactly what a naive model finds sound, and its pages, API, feeds and free
rooms must all show what the model holds.
"""

import re
from collections import Counter
from dataclasses import replace
from datetime import datetime
from itertools import combinations, product
from random import Random
from zoneinfo import ZoneInfo

import pytest
import recurring_ical_events
from icalendar import Calendar
from rest_framework.test import APIClient

from solver.model import Course, Group, Lecture, Professor, Room, Student, Weeks
from solver.model.grid import format_time
from tests.web.publishing.date_changes.naive_term import (
    DAYS,
    LECTURES,
    ODD_WEEKS_ONLY,
    Change,
    Event,
    NaiveTerm,
    Release,
)
from tests.web.publishing.helpers import at, dated_term, draft_of, set_visibility

pytestmark = pytest.mark.django_db

STEPS = 80
PARIS = ZoneInfo("Europe/Paris")  # Its clocks change on the term's last day.
ROOMS, PROFESSORS = ("A1", "B2", "C3"), ("ada", "emmy", "alan")
GROUPS = ("CS1", "CS2", "MA1", "Year")
SUBJECTS = [
    *product(["rooms"], ROOMS),
    *product(["professors"], PROFESSORS),
    *product(["groups"], GROUPS),
    ("students", "sam"),
]
STARTS = (480, 540, 540, 570, 600, 600, 660, 720, 1140)
UNSAVED = 0  # The id that an entry has in the model until the site has accepted it.


def records():
    courses = {code.split("-")[0]: name for code, (name, *_details) in LECTURES.items()}
    return {
        "rooms": tuple(Room(code, capacity=100) for code in ROOMS),
        "professors": tuple(map(Professor, PROFESSORS)),
        "groups": (*map(Group, GROUPS[:3]), Group("Year", subgroups=("CS1", "CS2"))),
        "students": (Student("sam", groups=("CS1",), courses=("LOGIC",)),),
        "courses": tuple(Course(code, name) for code, name in courses.items()),
        "lectures": tuple(
            Lecture(
                code,
                course=code.split("-")[0],
                professors=(professor,),
                groups=(group,),
                length=hours,
                weeks=Weeks.ODD if code in ODD_WEEKS_ONLY else Weeks.EVERY,
            )
            for code, (_name, professor, group, hours) in LECTURES.items()
        ),
        "rules": (),
    }


def minutes(clock_time):
    return int(clock_time[:2]) * 60 + int(clock_time[3:5])


class Office:
    """Does random things to a term and to its model, and compares the site's answers."""

    def __init__(self, seed, user):
        self.random, self.model, self.outcomes = Random(seed), NaiveTerm(), Counter()
        self.term = dated_term(str(DAYS[0]), str(DAYS[-1]), records=records())
        self.api = APIClient()
        self.api.force_authenticate(user)
        self.route = f"/api/v1/terms/{self.term.pk}/"
        self.holidays, self.swaps = set(), {}
        self.places = {code: (weekday, 540, "A1") for weekday, code in enumerate(LECTURES)}
        self.publish(DAYS[0])
        set_visibility(self.term, "public")

    def step(self):
        weights = {
            self.change_meeting: 10,
            self.add_meeting: 2,
            self.book: 3,
            self.withdraw: 4,
            self.edit_calendar: 1,
            self.release: 2,
        }
        self.random.choices(list(weights), list(weights.values()))[0]()

    def attempt(self, route, body, model_with):
        """Post an entry. `model_with` gives the model that includes it under an id."""
        response = self.api.post(f"{self.route}{route}/", body)
        is_sound = model_with(UNSAVED).is_sound()
        assert response.status_code == (201 if is_sound else 400), (body, response.text)
        self.outcomes[route, is_sound] += 1
        if is_sound:
            self.model = model_with(response.json()["id"])

    def change_meeting(self):
        choice, meetings = self.random.choice, self.model.meetings()
        changed = [key for key, event in meetings.items() if event.status != "held"]
        key = choice(changed if changed and choice([True, False]) else list(meetings))
        event, start = meetings[key], choice(STARTS)
        day, room, professor = self.day_near(event.day), choice(ROOMS), choice(PROFESSORS)
        time = {"start": start, "end": start + event.end - event.start}
        action, body, fields = choice(
            [
                ("cancel", {}, {"status": "cancelled"}),
                ("move", {"new_date": day}, {"day": day}),
                ("move", {"start": format_time(start)}, time),
                ("move", {"rooms": [room]}, {"room": room}),
                ("substitute", {"professors": [professor]}, {"professor": professor}),
            ]
        )
        if replace(event, **fields) == event:
            return
        if event.status == "cancelled":
            fields = fields | {"status": "changed"}
        change = Change(key, self.model.originals()[key], fields)
        self.attempt(
            "date-changes",
            body | {"action": action, "lecture": key[0], "date": key[1], "extra": key[2]},
            lambda pk: replace(self.model, changes=self.model.changes | {pk: change}),
        )

    def add_meeting(self):
        lecture, day = self.random.choice(list(LECTURES)), self.random.choice(DAYS)
        usual, start = (
            self.model.release_on(day).lecture_on(lecture, day),
            self.random.choice(STARTS),
        )
        event = replace(usual, start=start, end=start + usual.end - usual.start, status="changed")
        self.attempt(
            "date-changes",
            {"action": "extra", "lecture": lecture, "date": day, "start": format_time(start)},
            lambda pk: replace(self.model, extras=self.model.extras | {(lecture, day, pk): event}),
        )

    def book(self):
        """Book the usual place of a meeting, which is free only if that has left it."""
        choice, originals = self.random.choice, self.model.originals()
        keys = [change.key for change in self.model.changes.values()] or list(originals)
        usual = originals[choice(keys)]
        day, start = choice([usual.day, choice(DAYS)]), choice([usual.start, choice(STARTS)])
        professor, group = choice(["", "", *PROFESSORS]), choice(["", "", "", *GROUPS])
        event = Event("Senate", day, start, start + 45, usual.room, professor, group)
        body = {
            "title": event.name,
            "date": day,
            "start": format_time(event.start),
            "end": format_time(event.end),
            "rooms": [event.room],
            "professors": [professor] if professor else [],
            "groups": [group] if group else [],
        }
        self.attempt(
            "bookings",
            body,
            lambda pk: replace(self.model, bookings=self.model.bookings | {pk: event}),
        )

    def withdraw(self):
        changes = [*self.model.changes, *(key[2] for key in self.model.extras)]
        entries = [*product(["change"], changes), *product(["booking"], self.model.bookings)]
        if not entries:
            return
        kind, pk = self.random.choice(entries)
        after = self.model.without(kind, pk)
        route = "bookings" if kind == "booking" else "date-changes"
        response = self.api.delete(f"{self.route}{route}/{pk}/")
        assert response.status_code == (204 if after.is_sound() else 400), response.text
        self.outcomes["withdrawals", after.is_sound()] += 1
        if after.is_sound():
            self.model = after

    def edit_calendar(self):
        """Close a date or swap one. So few are closed that every week keeps its number."""
        day, follows = self.random.choice(DAYS), self.random.randrange(5)
        if day in self.holidays or day in self.swaps or follows == day.weekday():
            return
        if len(self.holidays) < 4 and self.random.random() < 0.5:
            route, body = "holidays", {"code": str(day), "first_date": day, "last_date": day}
            self.holidays.add(day)
        else:
            route, body = "day-swaps", {"date": day, "follows": follows}
            self.swaps[day] = follows
        response = self.api.post(f"{self.route}{route}/", body)
        assert response.status_code == 201, response.text

    def release(self):
        choice = self.random.choice
        for lecture in self.random.sample(list(LECTURES), 2):
            weekday = choice([self.places[lecture][0], self.random.randrange(5)])
            places = self.places | {lecture: (weekday, choice([540, 600, 660]), choice(ROOMS))}
            pattern = Release(DAYS[0], places, frozenset(), {})
            week = [pattern.lecture_on(code, DAYS[place[0]]) for code, place in places.items()]
            if not any(first.clashes_with(other) for first, other in combinations(week, 2)):
                self.places = places
        self.publish(choice(DAYS))

    def publish(self, since):
        placements = {
            code: at(weekday, start // 60 - 9, room)
            for code, (weekday, start, room) in self.places.items()
        }
        body = {"draft": draft_of(self.term, placements).pk, "effective_from": since}
        body["bring_forward"] = self.random.choice([True, False])
        conflicts = self.preview_conflicts(body)
        response = self.api.post(f"{self.route}releases/", body)
        if "bring_forward" in response.json():
            body["bring_forward"] = True
            conflicts = self.preview_conflicts(body)
            response = self.api.post(f"{self.route}releases/", body)
        assert response.status_code == (400 if conflicts else 201), response.text
        self.outcomes["releases", not conflicts] += 1
        if conflicts:
            response = self.api.post(f"{self.route}releases/", body | {"withdraw": list(conflicts)})
            assert response.status_code == 201, response.text
        self.read_releases()
        # A change that would pass to an interchangeable lecture is listed although it is sound.
        if conflicts and not any("another lecture" in reason for reason in conflicts.values()):
            assert not self.model.is_sound(), conflicts
        for conflict in conflicts:
            kind, pk = conflict.split("-")
            self.model = self.model.without(kind, int(pk))
        assert self.model.is_sound()

    def preview_conflicts(self, body):
        preview = self.api.get(f"{self.route}releases/preview/", body).json()
        return {conflict["id"]: conflict["reason"] for conflict in preview["conflicts"]}

    def read_releases(self):
        """Read the weekly patterns back, since publishing may relabel or postpone a move."""
        rows = self.api.get(f"{self.route}releases/").json()["results"]
        for row in rows[len(self.model.releases) :]:
            lectures = self.api.get(f"{self.route}releases/{row['number']}/lectures/").json()
            places = {
                lecture["lecture"]: (lecture["day"], minutes(lecture["start"]), *lecture["rooms"])
                for lecture in lectures["results"]
            }
            since = datetime.fromisoformat(row["effective_from"]).date()
            release = Release(since, places, frozenset(self.holidays), dict(self.swaps))
            self.model.releases.append(release)

    def day_near(self, day):
        return self.random.choice([other for other in DAYS if abs((other - day).days) <= 8])


def timed(name, start, end):
    start, end = start.astimezone(PARIS), end.astimezone(PARIS)
    return name, start.day, f"{start:%H:%M}", f"{end:%H:%M}"


def expected(event):
    return event.name, event.day.day, format_time(event.start), format_time(event.end)


def in_api(office, kind, code):
    query = {"kind": kind, "code": code, "cancelled": "true", "bookings": "true"}
    rows = office.api.get(f"/api/v1/published/{office.term.pk}/meetings/", query).json()["results"]
    return sorted(
        (
            *timed(row["name"], *map(datetime.fromisoformat, (row["start"], row["end"]))),
            *row["rooms"],
            "".join(row["professors"]),
            row["status"],
        )
        for row in rows
    )


def in_feed(office, kind, code):
    address = office.api.post("/api/v1/subscriptions/", {"kind": kind, "code": code}).json()["url"]
    feed = office.api.get(address).content
    assert b"\nRDATE" not in feed[feed.find(b"BEGIN:VEVENT") :]
    return sorted(
        (*timed(event["summary"], event.start, event.end), event["location"])
        for event in recurring_ical_events.of(Calendar.from_ical(feed)).between(2026, 2028)
    )


def on_pages(client, term, kind, code):
    """List the cards of all weeks, and whether each is cancelled, without those that have gone."""
    cards = []
    for monday in DAYS[::7]:
        page = client.get(f"/published/{term.pk}/{kind}/{code}/", {"week": monday}).text
        for section in page.split('<section class="week-day')[1:]:
            day = int(re.search(r"<h3>.*?\w{3} (\d+) \w{3}", section)[1])
            for classes, card in re.findall(
                r'<article class="(.*?)"(.*?)</article>', section, re.S
            ):
                name = re.search(r"<bdi>(.*?)</bdi>", card)[1]
                times = re.search(r"lecture-time.*?(\d\d:\d\d).(\d\d:\d\d)", card).groups()
                if "is-gone" not in classes:
                    cards.append((name, day, *times, "is-cancelled" in classes))
    return sorted(cards)


def check_subject(office, client, kind, code):
    events = [*office.model.meetings().values(), *office.model.bookings.values()]
    own = [event for event in events if event.concerns(code)]
    assert in_api(office, kind, code) == sorted(
        (*expected(event), event.room, event.professor, event.status) for event in own
    )
    assert in_feed(office, kind, code) == sorted(
        (*expected(event), event.room) for event in own if event.status != "cancelled"
    )
    # A page also marks the usual place of a meeting that had left it before it was cancelled.
    meetings = office.model.meetings()
    for key, original in office.model.originals().items():
        event = meetings[key]
        has_left = expected(event) != expected(original) or not event.concerns(code)
        if event.status == "cancelled" and has_left and original.concerns(code):
            own.append(replace(original, status="cancelled"))
    assert on_pages(client, office.term, kind, code) == sorted(
        (*expected(event), event.status == "cancelled") for event in own
    )


def check_free_rooms(office, day):
    held, url = office.model.held(), f"/api/v1/published/{office.term.pk}/free-rooms/"
    for start in sorted(set(STARTS)):
        query = {"date": day, "start": format_time(start), "end": format_time(start + 30)}
        wanted = [Event("", day, start, start + 30, room) for room in ROOMS]
        assert {room["code"] for room in office.api.get(url, query).json()["results"]} == {
            use.room for use in wanted if not any(map(use.clashes_with, held))
        }


@pytest.mark.parametrize("seed", range(3))
def test_every_reader_agrees_with_the_model_and_nothing_is_double_booked(
    seed, administrator, admin_client
):
    office, reader = Office(seed, administrator), Random(seed)

    for step in range(STEPS):
        office.step()
        if step % 4 == 0:
            check_subject(office, admin_client, *reader.choice(SUBJECTS))

    for subject in SUBJECTS:
        check_subject(office, admin_client, *subject)
    for day in DAYS:
        check_free_rooms(office, day)
    assert office.model.is_sound()
    assert all(office.outcomes["date-changes", accepted] for accepted in (True, False))
    assert office.outcomes["releases", False] and office.outcomes["withdrawals", True]
