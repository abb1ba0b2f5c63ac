"""How a report is withdrawn, declined, narrowed and settled, and what each restores."""

from itertools import permutations

import pytest
from django.core.exceptions import PermissionDenied

from solver.model import InputError
from tests.web.publishing.helpers import (
    FRIDAY,
    MONDAY,
    THURSDAY,
    TUESDAY,
    USUAL_PLACEMENTS,
    at,
    dated_term,
    edit_record,
    publish_release,
)
from timetable_web.accounts.models import Role, User
from timetable_web.publishing.models import ChangeReport
from timetable_web.publishing.rescheduling.hits import data_has_changed
from timetable_web.publishing.rescheduling.proposals import is_outdated, propose
from timetable_web.publishing.rescheduling.report_states import (
    count_affected_lectures,
    decline_report,
    withdraw_report,
)
from timetable_web.publishing.rescheduling.unavailability_reports import report_unavailability
from timetable_web.sheets.importer import import_sheets
from timetable_web.terms.availability import availability_of, set_availability
from timetable_web.terms.grid_mapping import dated_grid
from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.deletion import delete_records
from timetable_web.terms.writes.transaction import StaleVersion, term_transaction
from timetable_web.timetables.week import Subject

ADA = Subject("professors", "ada")
NINE, TEN, ELEVEN, NOON = ALL_THURSDAY = [(THURSDAY, period) for period in range(4)]


@pytest.fixture
def term(db):
    return publish_release(dated_term()).term


@pytest.fixture
def report(term, professor):
    return lambda *slots: report_unavailability(professor, term, ADA, slots)


@pytest.fixture
def paint(term, professor):
    def paint(weights):
        set_availability(term.professor_set.get(code="ada"), weights, user=professor)

    return paint


def availability(term):
    return availability_of(term.professor_set.get(code="ada"))


def state_of(report):
    report.refresh_from_db()
    return report.state


def test_freeing_thursday_withdraws_the_report_and_no_release_settles_it(term, report, paint):
    thursday = report(*ALL_THURSDAY)

    paint({})
    publish_release(term)

    assert (state_of(thursday), thursday.settled_by) == ("withdrawn", None)
    assert thursday.times == "Thursday"


def test_withdrawing_restores_what_was_blocked_or_unwanted(term, professor, report, paint):
    paint({NINE: None, TEN: 7, (FRIDAY, 3): 3})
    thursday = report(*ALL_THURSDAY)
    assert thursday.earlier == [[THURSDAY, 0, None], [THURSDAY, 1, 7]]

    assert withdraw_report(professor, thursday) == {NINE}

    assert state_of(thursday) == "withdrawn"
    assert availability(term) == {NINE: None, TEN: 7, (FRIDAY, 3): 3}


def test_declining_restores_the_availability_and_keeps_the_reply(term, editor, report, paint):
    paint({TEN: 3})
    thursday = report(NINE, TEN)

    decline_report(editor, thursday, "No other room is free.")

    assert (state_of(thursday), thursday.reply) == ("declined", "No other room is free.")
    assert availability(term) == {TEN: 3}


def test_declining_needs_a_reply(editor, report):
    with pytest.raises(InputError, match="Say why"):
        decline_report(editor, report(NINE), " ")


def test_withdrawing_outdates_a_proposal_and_the_release_fits_again(term, professor, report, paint):
    paint({NINE: 3, TEN: None})
    release = publish_release(term)
    morning = report(NINE)
    proposal = propose(term)

    withdraw_report(professor, morning)

    assert is_outdated(proposal)
    assert not data_has_changed(release)


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_overlapping_reports_are_withdrawn_in_any_order(term, professor, report, paint, order):
    paint({TEN: 5})
    reports = [report(NINE, TEN), report(TEN, ELEVEN), report(TEN, ELEVEN, NOON)]

    for index in order:
        withdraw_report(professor, reports[index])

        waiting = [other for other in reports if state_of(other) == "waiting"]
        blocked = {slot: None for other in waiting for slot in other.slot_set}
        assert len(waiting) == 2 - order.index(index)
        assert availability(term) == {TEN: 5} | blocked


@pytest.mark.parametrize("settled_is_older", [True, False])
def test_what_a_settled_report_asked_for_stays_blocked(term, professor, report, settled_is_older):
    if settled_is_older:
        honoured, ignored = report(NINE), report(NINE, (MONDAY, 0))
    else:
        ignored, honoured = report(NINE, (MONDAY, 0)), report(NINE)
    publish_release(term, confirm=True)
    assert (state_of(honoured), state_of(ignored)) == ("settled", "waiting")

    withdraw_report(professor, ignored)

    assert availability(term) == {NINE: None}


def test_freeing_some_periods_narrows_the_report(report, paint):
    paint({NINE: 2, NOON: 4})
    thursday = report(*ALL_THURSDAY)

    paint({TEN: 3, ELEVEN: None, NOON: None})

    assert (state_of(thursday), thursday.times) == ("waiting", "Thursday 11:00-13:00")
    assert (thursday.slot_set, thursday.earlier) == ({ELEVEN, NOON}, [[THURSDAY, 3, 4]])


def test_withdrawing_never_undoes_a_later_edit(term, professor, report, paint):
    thursday = report(NINE, TEN, ELEVEN)
    paint({TEN: 3, ELEVEN: None})
    paint({NINE: None, TEN: 3, ELEVEN: None, NOON: None})

    withdraw_report(professor, thursday)

    assert availability(term) == {NINE: None, TEN: 3, NOON: None}


@pytest.mark.parametrize(("dry_run", "state"), [(False, "withdrawn"), (True, "waiting")])
def test_a_spreadsheet_withdraws_a_report_but_its_preview_does_not(
    term, professor, report, dry_run, state
):
    thursday, rows = report(NINE), b"professor,day,state\nada,Thursday,available\n"

    result = import_sheets(term, professor, "unavailabilities.csv", rows, dry_run=dry_run)

    assert (result.errors, state_of(thursday)) == ([], state)


def test_any_other_write_that_frees_the_periods_withdraws_the_report(term, report):
    thursday = report(NINE)

    edit_record(term, "professor", "ada", unavailable=[])

    assert state_of(thursday) == "withdrawn"


def test_deleting_the_record_withdraws_its_reports_only(term, administrator, report):
    own = report(NINE)
    room = report_unavailability(administrator, term, Subject("rooms", "A1"), [NINE])

    professors = term.professor_set.filter(code="ada")
    delete_records(RECORD_TYPES["professors"], term, professors, user=administrator)

    assert (state_of(own), state_of(room)) == ("withdrawn", "waiting")


def test_a_settled_report_stays_settled_when_its_periods_are_freed(term, report, paint):
    monday = report((MONDAY, 0))
    second = publish_release(term, USUAL_PLACEMENTS | {"PROG-1": at(TUESDAY, 1, "B2")})

    paint({})

    assert (state_of(monday), monday.settled_by) == ("settled", second)


@pytest.mark.parametrize(
    ("close", "refusal"),
    [
        (lambda user, report: withdraw_report(user, report), "already been withdrawn"),
        (lambda user, report: decline_report(user, report, "No."), "already been declined"),
        (lambda user, report: publish_release(report.term), "Release 2 has already settled"),
    ],
)
def test_the_second_of_two_people_is_refused(term, administrator, paint, close, refusal):
    thursday = report_unavailability(administrator, term, ADA, [NINE])
    close(administrator, ChangeReport.objects.get())
    paint({NINE: None})

    with pytest.raises(StaleVersion, match=refusal):
        withdraw_report(administrator, thursday)
    with pytest.raises(StaleVersion, match=refusal):
        decline_report(administrator, thursday, "Too late.")

    assert availability(term) == {NINE: None}


def test_only_the_author_or_the_professor_withdraws(term, administrator, editor, professor):
    first, second = (report_unavailability(editor, term, ADA, [slot]) for slot in (NINE, TEN))

    with pytest.raises(PermissionDenied):
        withdraw_report(administrator, first)
    withdraw_report(editor, first)
    withdraw_report(professor, second)

    assert availability(term) == {}


def test_an_editor_declines_for_their_own_departments_only(term, editor, professor, report):
    emmy = User.objects.create_user("emmy", role=Role.EDITOR, professor_code="emmy")
    about_emmy = report_unavailability(emmy, term, Subject("professors", "emmy"), [NINE])

    for user, refused in [(editor, about_emmy), (emmy, about_emmy), (professor, report(NINE))]:
        with pytest.raises(PermissionDenied):
            decline_report(user, refused, "No.")


def test_affected_lectures_are_counted_on_the_current_grid(term, report):
    with term_transaction(term):
        term.periods = [[480, 540], *term.periods]
        term.save(update_fields=["periods"])
    published = term.releases.get().dated_timetable

    at_eight, at_nine = report((MONDAY, 0)), report((MONDAY, 1))

    assert count_affected_lectures(at_eight, published, dated_grid(term), published.problem) == 0
    assert count_affected_lectures(at_nine, published, dated_grid(term), published.problem) == 1


def test_a_withdrawal_after_a_change_of_grid_restores_the_same_hours(
    term, report, paint, professor, admin_client
):
    paint({TEN: 3})
    filed = report(NINE, TEN)
    address = f"/terms/{term.pk}/setup/"
    form = admin_client.get(address).context["form"].initial
    admin_client.post(address, form | {"periods": "8-9,9-10,10-11,11-12,12-13"})

    withdraw_report(professor, term.change_reports.get(pk=filed.pk))

    assert availability(term) == {(THURSDAY, 2): 3}


def test_a_report_hits_a_lecture_that_its_author_was_given_after_publishing(
    term, report, admin_client
):
    with term_transaction(term):
        term.lecture_set.get(code="ALG-1").professors.set([term.professor_set.get(code="ada")])
    report((4, 0))

    assert "Waiting: hits 1 lecture" in admin_client.get(f"/terms/{term.pk}/changes/").text
