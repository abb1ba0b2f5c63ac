"""Long pauses and calendar days, from a term's set-up through to its timetable."""

import json
from dataclasses import replace

import pytest

from solver.formats import problem_to_json
from solver.generators import sample_faculty
from solver.model import Grid, InputError, Lecture, Problem
from solver.model.grid import even_periods
from solver.rules import DifferentDays
from tests.solver.formats import samples
from tests.solver.lunch_grid import PLAIN_GRID, REAL_GRID
from tests.web.faculty import small_faculty
from tests.web.planning.helpers import solve_now, url
from tests.web.sheets.helpers import errors_of
from timetable_web.planning.drafts.review import review_draft
from timetable_web.planning.problem_files import import_problem
from timetable_web.sheets.importer import import_sheets
from timetable_web.terms.models import Term
from timetable_web.terms.problems import create_term, load_problem

SET_UP = {
    "name": "Spring",
    "first_date": "2027-03-01",
    "last_date": "2027-03-26",
    "time_zone": "UTC",
    "weekdays": [0, 2, 4],
    "periods": "10-11, 11-12, 14-15, 15-16",
}
FOR_THE_API = SET_UP | {"periods": [[600, 660], [660, 720], [840, 900], [900, 960]]}
LUNCH, COFFEE = "12:00-14:00", "10:45-11:00"
WITH_COFFEE = "10-10:45, 11-12, 14-15, 15-16"
OFFER = "Follow the clock and the calendar"


@pytest.fixture
def spring(admin_client):
    admin_client.post("/terms/new/", SET_UP)
    return newest_term()


@pytest.fixture
def set_up(admin_client, spring):
    """Saves the set-up page as a browser does, and returns the long pauses."""

    def set_up(tick=(), untick=(), **changes):
        spring.refresh_from_db()
        ticked = {pause.hours for pause in spring.pauses if pause.long}
        data = (
            SET_UP
            | changes
            | {
                "pauses_listed": [pause.hours for pause in spring.pauses],
                "pauses": sorted(ticked.union(tick).difference(untick)),
            }
        )
        assert admin_client.post(f"/terms/{spring.pk}/setup/", data).status_code == 302
        return long_pauses(spring)

    return set_up


def newest_term():
    return Term.objects.latest("pk")


def long_pauses(term):
    grid = load_problem(term).grid
    return [grid.pause_hours(period) for period in sorted(grid.long_pauses)]


def post(api, term, route, **data):
    response = api.post(f"/api/v1/terms/{term.pk}/{route}/", data, format="json")
    assert response.status_code == 201, response.text


def solved_times(term):
    review = review_draft(solve_now(term).draft)
    return sorted(
        review.problem.grid.when(place.day, place.period) for place in review.timetable.values()
    )


def upload(problem):
    return import_problem("term.json", json.dumps(problem_to_json(problem)).encode(), user=None)


def test_a_lecture_of_two_periods_never_runs_from_11_to_15(api, spring):
    post(api, spring, "courses", code="ALG")
    post(api, spring, "lectures", course="ALG", length=2, needs_room=False, pin_day=0)
    post(api, spring, "rules", kind="preferred_times", periods=[1, 2], weight=100)

    assert solved_times(spring) in (["Monday at 10:00"], ["Monday at 14:00"])


def test_exams_that_must_be_two_days_apart_fit_on_friday_and_monday(api, admin_client, term):
    dates = {"first_date": "2027-06-04", "last_date": "2027-06-07", "weekdays": [0, 1, 2, 3, 4]}
    admin_client.post(f"/terms/{term.pk}/exams/", SET_UP | dates | {"periods": "9-12"})
    session = newest_term()
    post(api, session, "rules", kind="different_days", days=2, scope={"lectures": ["PROG", "ALG"]})

    assert solved_times(session) == ["Fri 4 Jun at 09:00", "Mon 7 Jun at 09:00"]


def test_a_pause_is_long_from_45_minutes(set_up):
    assert set_up(periods="9-10, 10:44-11, 11:45-13") == ["11:00-11:45"]


def test_the_office_can_change_which_pauses_are_long_and_change_them_back(set_up, spring):
    assert set_up(periods=WITH_COFFEE) == [LUNCH]
    assert set_up(periods=WITH_COFFEE, tick=[COFFEE], untick=[LUNCH]) == [COFFEE]
    assert spring.history.first().changes == [
        ["Pauses set by hand", "", "10:45-11:00 is long, 12:00-14:00 is not long"]
    ]
    assert set_up(periods=WITH_COFFEE, tick=[LUNCH], untick=[COFFEE]) == [LUNCH]


def test_choices_stay_with_their_pauses_when_the_periods_change(set_up):
    set_up(periods=WITH_COFFEE)
    set_up(periods=WITH_COFFEE, tick=[COFFEE], untick=[LUNCH])

    assert set_up(periods="9-10, 10-10:40, 11-12:15, 14-15, 18-19") == [
        "10:40-11:00",
        "15:00-18:00",
    ]
    assert set_up(periods="10-11, 11-12, 16-17") == ["12:00-16:00"]
    assert set_up(periods="10-11, 11-12, 12:10-13") == []


def test_the_office_can_count_only_the_terms_own_days(set_up, spring):
    assert load_problem(spring).grid.day_offsets == (0, 2, 4)
    set_up(counts_calendar_days="False")
    set_up(name="Renamed")
    assert load_problem(spring).grid.day_offsets == ()


def test_the_api_shows_and_changes_both(api):
    term = api.post("/api/v1/terms/", FOR_THE_API, format="json").json()
    address, lunch = f"/api/v1/terms/{term['id']}/", {"start": 720, "end": 840, "long": True}
    assert (term["pauses"], term["counts_calendar_days"]) == ([lunch], True)

    changes = {"pauses": [lunch | {"long": False}], "counts_calendar_days": False}
    api.patch(address, changes, format="json")

    renamed = api.patch(address, {"name": "Renamed"}, format="json").json()
    assert {name: renamed[name] for name in changes} == changes


def test_a_program_may_send_back_the_old_pauses_with_new_periods(api, spring):
    address = f"/api/v1/terms/{spring.pk}/"

    api.patch(
        address, api.get(address).json() | {"periods": [[480, 540], [600, 660]]}, format="json"
    )

    assert long_pauses(spring) == ["09:00-10:00"]


@pytest.mark.parametrize(
    ("pause", "cause"),
    [
        ({"start": 600, "end": 610, "long": True}, "10:00-10:10 is not a pause"),
        ({"start": 720, "end": 840}, "Each pause needs"),
    ],
)
def test_the_api_refuses_a_pause_that_it_cannot_use(api, spring, pause, cause):
    response = api.patch(f"/api/v1/terms/{spring.pk}/", {"pauses": [pause]}, format="json")

    assert response.status_code == 400 and cause in response.text


@pytest.mark.parametrize("calendar_days", [True, False])
def test_copies_files_and_workbooks_carry_both(
    api, admin_client, administrator, term, spring, set_up, calendar_days
):
    set_up(periods=WITH_COFFEE)
    set_up(periods=WITH_COFFEE, tick=[COFFEE], untick=[LUNCH], counts_calendar_days=calendar_days)
    problem = load_problem(spring)

    admin_client.post(f"/terms/{spring.pk}/copy/", SET_UP | {"periods": WITH_COFFEE})
    page_copy = newest_term()
    post(api, spring, "copy", **SET_UP | {"periods": Term.objects.get(pk=spring.pk).periods})
    api_copy = newest_term()
    workbook = api.get(f"/api/v1/terms/{spring.pk}/sheets/").content
    assert import_sheets(term, administrator, "spring.xlsx", workbook).stored

    for other in (page_copy, api_copy, upload(problem), term):
        assert load_problem(other).grid == problem.grid


def test_a_sheet_changes_the_pauses_only_where_its_cell_says_so(administrator, spring):
    def import_row(periods, pauses):
        text = f'periods,long pauses\n"{periods}",{pauses}\n'
        return import_sheets(newest_term(), administrator, "term.csv", text.encode(), kind="term")

    import_row("10-11, 13-14, 16-17", LUNCH)
    assert long_pauses(spring) == ["11:00-13:00", "14:00-16:00"]
    import_row("10-11, 13-14, 16-17", "none")
    assert long_pauses(spring) == []
    [(_, column, message)] = errors_of(import_row("10-11, 13-14", "12:00-13:00"))
    assert column == "long pauses" and message.endswith("The pauses are: 11:00-13:00.")


def test_an_uploaded_exam_session_keeps_its_weekends(admin_client, term):
    dates = {"first_date": "2027-06-03", "last_date": "2027-06-15", "weekdays": [0, 1, 2, 3, 4]}
    admin_client.post(f"/terms/{term.pk}/exams/", SET_UP | dates)
    problem = load_problem(newest_term())

    assert problem.grid.day_offsets == (0, 1, 4, 5, 6, 7, 8, 11, 12)
    assert load_problem(upload(problem)) == problem


def test_day_offsets_that_no_weekdays_give_are_refused(db):
    grid = Grid(("A", "B", "C"), even_periods(2), weeks=1, day_offsets=(0, 1, 8))

    with pytest.raises(InputError, match="same weekdays in every week"):
        upload(Problem(grid=grid))


def test_the_sample_is_a_new_term_and_a_benchmark_is_not(db):
    terms = create_term(sample_faculty()), import_problem("a.ctt", samples.CTT.encode(), user=None)

    assert [(term.long_pauses_by_length, term.counts_calendar_days) for term in terms] == [
        (True, True),
        (False, False),
    ]


def test_the_check_offers_the_change_to_a_term_that_it_would_affect(
    admin_client, client_for, editor
):
    lectures = (*small_faculty().lectures, Lecture("LAB", "Lab", course="PROG", length=2))
    rules = (DifferentDays(days=2, weight=1),)
    term = upload(small_faculty(grid=PLAIN_GRID, lectures=lectures, rules=rules))
    assert load_problem(term).grid == PLAIN_GRID

    page = admin_client.get(url("check", term)).text
    assert "1 lecture may be placed across a pause (12:00-14:00): Lab." in page
    assert "<bdi>Friday</bdi> and <bdi>Monday</bdi> count as 1 day apart, though they are 3" in page
    assert "Meetings at least 2 days apart" in page and OFFER in page
    assert OFFER not in client_for(editor).get(url("check", term)).text
    assert client_for(editor).post(url("follow_clock", term)).status_code == 403

    admin_client.post(url("follow_clock", term), {"version": term.version + 1})
    assert load_problem(term).grid == PLAIN_GRID
    page = admin_client.post(url("follow_clock", term), {"version": term.version}, follow=True).text
    assert load_problem(term).grid == REAL_GRID and OFFER not in page


def test_the_check_says_nothing_where_the_change_would_make_no_difference(admin_client):
    term = upload(replace(small_faculty(), grid=PLAIN_GRID))

    assert "the clock and the calendar" not in admin_client.get(url("check", term)).text
