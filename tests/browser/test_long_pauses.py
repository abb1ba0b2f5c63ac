"""Turning on long pauses for an older term, and changing them on the set-up page."""

from playwright.sync_api import expect

from solver.model import Lecture
from solver.rules import DifferentDays, MostPeriodsInARow
from tests.solver.lunch_grid import PLAIN_GRID
from tests.web.faculty import small_faculty


def test_a_pause_is_made_long_by_the_check_and_short_again_by_its_tick_box(site, page):
    lectures = (*small_faculty().lectures, Lecture("LAB", "Lab", course="PROG", length=3))
    rules = (DifferentDays(days=2, weight=1), MostPeriodsInARow(periods=2, weight=1))
    term = site.add_term(small_faculty(grid=PLAIN_GRID, lectures=lectures, rules=rules))

    page.goto(f"/terms/{term}/timetables/check/")
    page.get_by_role("button", name="Follow the clock and the calendar").click()
    expect(page.get_by_text("Lab lasts 3 periods, but a day has at most 2")).to_be_visible()

    page.goto(f"/terms/{term}/setup/")
    lunch = page.get_by_role("group", name="Long pauses").get_by_label("12:00-14:00")
    expect(lunch).to_be_checked()
    lunch.uncheck()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Autumn is saved.")).to_be_visible()

    page.goto(f"/terms/{term}/timetables/check/")
    expect(page.get_by_text("Nothing stands in the way")).to_be_visible()
    expect(page.get_by_role("button", name="Follow the clock")).to_have_count(0)
