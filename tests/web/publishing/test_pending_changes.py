"""A release never silently brings the changes of a later one forward."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests.web.publishing.helpers import FRIDAY, MONDAY, THURSDAY, WEDNESDAY, at, draft_of
from tests.web.publishing.march import (
    PLACEMENTS,
    feed_dates,
    march_term,
    publish_from,
    send,
    set_today,
)
from timetable_web.publishing.mail import send_notices
from timetable_web.terms.writes.transaction import term_transaction


@pytest.fixture(autouse=True)
def before_the_term(db, monkeypatch, settings):
    set_today(monkeypatch, "2027-02-01")
    settings.MAIL_CONFIGURED = True


A_MOVED = {"A": at(WEDNESDAY, 0, "B2")}
BOTH_MOVED = A_MOVED | {"B": at(THURSDAY, 0)}


@pytest.fixture
def term():
    """A moves from Monday to Wednesday on 22 March."""
    term = march_term()
    publish_from(term)
    publish_from(term, "2027-03-22", A_MOVED)
    return term


def test_a_change_keeps_its_date_when_a_program_publishes_an_earlier_one(
    term, administrator, admin_client, mailoutbox
):
    draft = draft_of(term, PLACEMENTS | BOTH_MOVED)

    answer = send(
        administrator, "post", term, "releases/", draft=draft.pk, effective_from="2027-03-08"
    )
    for release in term.releases.filter(number__gt=2):
        send_notices(release)

    assert (answer.json()["number"], answer.json()["effective_from"]) == (3, "2027-03-08")
    assert feed_dates("ada") == ["03-01", "03-08", "03-15", "03-24"]
    assert feed_dates("emmy") == ["03-02", "03-11", "03-18", "03-25"]
    assert [mail.to for mail in mailoutbox] == [["emmy@example.org"]]
    week = admin_client.get(f"/published/{term.pk}/professors/ada/").text
    assert (week.count("Changed from"), "Changed from Monday, 22 March" in week) == (1, True)
    draft.refresh_from_db()
    assert draft.release == 4


def test_the_office_is_shown_what_would_come_forward_and_may_agree(term, admin_client, mailoutbox):
    url = reverse("publishing:publish", args=[draft_of(term, PLACEMENTS | BOTH_MOVED).pk])
    data = {"effective_from": "2027-03-08", "notify": "on"}

    page = admin_client.post(url, data | {"preview": ""})
    assert ("Published for 22 March" in page.text, term.releases.count()) == (True, 2)

    admin_client.post(url, data | {"bring_forward": "on", "previewed_for": "2027-03-08"})
    send_notices(term.releases.last())
    assert feed_dates("ada") == ["03-01", "03-10", "03-17", "03-24"]
    assert [mail.to for mail in mailoutbox] == [["ada@example.org"], ["emmy@example.org"]]


def test_an_agreement_does_not_cover_a_date_that_was_not_previewed(term, admin_client):
    url = reverse("publishing:publish", args=[draft_of(term, PLACEMENTS | BOTH_MOVED).pk])
    data = {"effective_from": "2027-03-08", "bring_forward": "on", "previewed_for": "2027-03-15"}

    page = admin_client.post(url, data)

    assert list(page.context["form"].errors) == ["bring_forward"]
    assert page.context["form"]["previewed_for"].value() == date(2027, 3, 8)


def test_two_later_changes_each_keep_their_date(term):
    publish_from(term, "2027-03-15", BOTH_MOVED)
    publish_from(term, "2027-03-01", BOTH_MOVED)

    assert feed_dates("ada") == ["03-01", "03-08", "03-15", "03-24"]
    assert feed_dates("emmy") == ["03-02", "03-09", "03-18", "03-25"]


def test_a_lecture_that_the_new_release_moves_itself_moves_on_the_new_date(term):
    publish_from(term, "2027-03-08", {"A": at(FRIDAY, 0, "B2")})

    assert feed_dates("ada") == ["03-01", "03-12", "03-19", "03-26"]


@pytest.mark.parametrize(
    ("moves", "cause"),
    [
        ({"B": at(MONDAY, 0, "B2")}, "B2"),
        ({"A": at(WEDNESDAY, 0, "A1")}, "changes Programming again"),
    ],
)
def test_a_change_that_cannot_keep_its_date_needs_agreement(term, moves, cause):
    with pytest.raises(ValidationError, match=f"cannot keep that date.*{cause}"):
        publish_from(term, "2027-03-08", A_MOVED | moves, confirm=True)

    publish_from(term, "2027-03-08", A_MOVED | moves, confirm=True, bring_forward=True)
    assert term.releases.count() == 3


def test_a_new_professor_does_not_come_forward_without_agreement(term):
    with term_transaction(term):
        term.lecture_set.get(code="B").professors.set(term.professor_set.filter(code="ada"))
    publish_from(term, "2027-03-22", A_MOVED)

    with pytest.raises(ValidationError, match="no longer has Algebra as it was"):
        publish_from(term, "2027-03-08", A_MOVED)
