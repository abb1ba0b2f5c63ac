"""A draft's summary, and the comparison of two drafts."""

from tests.web.planning.helpers import in_hall, url
from timetable_web.planning.drafts.creation import copy_draft
from timetable_web.planning.drafts.editing import move_lectures


def test_two_drafts_are_compared_by_cost_and_moves(draft, admin_client):
    copy = copy_draft(draft)
    move_lectures(copy, {"ALG-1": in_hall(0, 3)}, version=copy.version)

    context = admin_client.get(url("compare", copy), {"with": draft.pk}).context

    assert [(title, before.cost, after.cost) for title, before, after in context["rules"]] == [
        ("No gaps", 0, 8)
    ]
    assert [change.after.place for change in context["page"]] == [
        "Monday 11:00\N{EN DASH}12:00, Hall"
    ]


def test_the_summary_shows_who_bears_the_cost_and_how_full_the_rooms_are(draft, admin_client):
    move_lectures(draft, {"ALG-1": in_hall(0, 3)}, version=draft.version)

    context = admin_client.get(url("summary", draft)).context

    worst = {person.label: total.cost for _, rows in context["people"] for person, total, _ in rows}
    name, _, days = context["by_room"][0]
    assert worst == {"CS1": 4, "Sam": 4}
    assert (name, [percent for percent, _ in days]) == ("Hall", [50, 25, 0, 0, 0])
