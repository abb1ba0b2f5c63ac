"""Uploading a file, solving, publishing and solving again, with a real worker."""

from playwright.sync_api import expect

COURSES = 12
SOLVE_TIMEOUT = 180_000  # Milliseconds. The first solve on a machine compiles the kernel.


def faculty_file():
    """Twelve courses of two lectures, each with its own teacher, in four curricula."""
    lines = ["Name: Whole way", f"Courses: {COURSES}", "Rooms: 4", "Days: 5", "Periods_per_day: 4"]
    lines += ["Curricula: 4", "Constraints: 0", "", "COURSES:"]
    lines += [f"course{index} teacher{index} 2 2 {20 + index}" for index in range(COURSES)]
    lines += ["", "ROOMS:", *(f"room{index} 40" for index in range(4)), "", "CURRICULA:"]
    lines += [
        f"year{index} 3 course{3 * index} course{3 * index + 1} course{3 * index + 2}"
        for index in range(4)
    ]
    lines += ["", "UNAVAILABILITY_CONSTRAINTS:", "", "END.", ""]
    return {"name": "faculty.ctt", "mimeType": "text/plain", "buffer": "\n".join(lines).encode()}


def solve(page):
    page.get_by_label("Time to search").fill("2")
    page.get_by_role("button", name="Solve", exact=True).click()
    expect(page.get_by_text("Finished. Every lecture has a place")).to_be_visible(
        timeout=SOLVE_TIMEOUT
    )


def publish(page, number):
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text(f"Release {number} is published.")).to_be_visible()


def times_on(page, url):
    """The times of the lectures on a published page, such as "Monday at 08:00"."""
    page.goto(url)
    return [
        f"{day.locator('h3').inner_text()} at {time[:5]}"
        for day in page.locator(".week-day").all()
        for time in day.locator(".lecture-time").all_inner_texts()
    ]


def make_unavailable(page, term, teacher, when):
    page.goto(f"/terms/{term}/professors/find/?code={teacher}")
    page.get_by_role("link", name="Availability").click()
    page.locator(f"[data-when='{when}']").click()
    with page.expect_navigation():
        page.get_by_role("button", name="Save").click()


def test_upload_solve_publish_block_nine_periods_and_publish_again(site, page, open_page):
    site.add_user("reader", role="viewer")
    staff = open_page("reader", java_script_enabled=False)
    page.goto("/terms/upload/")
    page.get_by_label("Problem file").set_input_files(faculty_file())
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("link", name="Solve and edit").click()
    term = page.url.split("/")[4]
    weeks = {
        f"teacher{index}": f"/published/{term}/professors/teacher{index}/" for index in range(9)
    }

    solve(page)
    page.get_by_role("link", name="Open the timetable").click()
    expect(page.locator(".week .lecture")).to_have_count(6)
    draft = page.url
    assert staff.goto(weeks["teacher0"]).status == 404
    assert staff.goto(draft).status == 403

    page.get_by_role("link", name="Publish", exact=True).click()
    publish(page, 1)
    first = {teacher: times_on(staff, url) for teacher, url in weeks.items()}
    assert [len(times) for times in first.values()] == [2] * 9

    for teacher, times in first.items():
        make_unavailable(page, term, teacher, times[0])
    page.get_by_role("link", name="Changes").click()
    expect(page.locator(".hits tbody tr")).to_have_count(9)
    page.goto(draft)
    page.get_by_role("link", name="Mend it with the fewest moves").click()
    solve(page)
    expect(page.locator(".change")).to_have_count(9)
    expect(page.get_by_text("no timetable moves fewer")).to_be_visible()
    assert times_on(staff, weeks["teacher0"]) == first["teacher0"]

    page.get_by_role("link", name="Open the timetable").click()
    page.get_by_role("link", name="Publish", exact=True).click()
    expect(page.locator(".differences tbody tr")).to_have_count(9)
    publish(page, 2)
    for teacher, (blocked, kept) in first.items():
        now = times_on(staff, weeks[teacher])
        assert (len(now), blocked in now, kept in now) == (2, False, True)
        expect(staff.locator(".lecture.is-changed")).to_have_count(1)
