"""What holds for all the pages about a draft."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from solver.model import Lecture, Timetable
from tests.web.faculty import small_faculty
from tests.web.planning.helpers import in_hall, url
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.runs.control import start_run
from timetable_web.terms.problems import create_term
from timetable_web.terms.writes.transaction import term_transaction


@pytest.mark.parametrize("page", ["draft", "violations", "summary", "unplaced", "solve_again"])
def test_a_draft_outlives_its_rooms_and_lectures(draft, admin_client, page):
    with term_transaction(draft.term):
        draft.term.room_set.filter(code="A1").delete()
        draft.term.lecture_set.filter(code="PROG-2").delete()

    response = admin_client.get(url(page, draft))

    assert response.context["review"].unplaced == ["PROG-1", "ALG-1"]


@pytest.mark.parametrize(
    "page", ["draft", "violations", "summary", "unplaced", "compare", "overview"]
)
def test_the_number_of_queries_does_not_grow(admin_client, administrator, page):
    def queries(size):
        lectures = tuple(
            Lecture(f"L{index}", course="ALG", groups=("CS1",)) for index in range(4 * size)
        )
        term = create_term(small_faculty(lectures=lectures))
        timetable = Timetable(
            {f"L{index}": in_hall(index // 2, index % 2 * 2) for index in range(3 * size)}
        )
        for _ in range(2 * size):
            draft = create_draft(term, timetable, name="Draft", user=administrator)
            start_run(term, seconds=1, user=administrator)
        with CaptureQueriesContext(connection) as captured:
            assert (
                admin_client.get(url(page, term if page == "overview" else draft)).status_code
                == 200
            )
        return len(captured)

    assert queries(1) == queries(3)
