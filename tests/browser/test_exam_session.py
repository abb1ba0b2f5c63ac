"""Choosing the courses and lengths of an exam session."""

from playwright.sync_api import expect

from tests.web.faculty import small_faculty


def test_courses_are_found_ticked_and_given_a_length(site, page):
    page.goto(f"/terms/{site.add_term(small_faculty())}/exams/")
    page.get_by_role("button", name="Untick all shown").click()
    page.get_by_label("Find courses").fill("mathematics")
    page.get_by_label("Find courses").press("Enter")
    page.get_by_role("button", name="Tick all shown", exact=True).click()
    expect(page.get_by_text("Exams: 1")).to_be_visible()
    page.get_by_label("Minutes for Algebra").fill("400")
    page.get_by_role("button", name="Create").click()
    expect(page.get_by_role("alert")).to_contain_text("The exam of Algebra lasts 400 minutes")

    page.get_by_label("Minutes for Algebra").fill("120")
    page.get_by_role("button", name="Create").click()

    expect(page.get_by_role("link", name="Courses 1")).to_be_visible()
