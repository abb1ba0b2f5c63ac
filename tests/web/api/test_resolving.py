"""Re-solving through the API: starting points, keeping times, and the shape of a proposal."""

import pytest

from tests.web.publishing.helpers import (
    FRIDAY,
    dated_term,
    edit_record,
    publish_release,
    solve_runs,
)
from timetable_web.planning.models import Run

pytestmark = pytest.mark.django_db


@pytest.fixture
def term_url():
    term = publish_release(dated_term()).term
    edit_record(term, "room", "A1", unavailable=[{"slots": [[FRIDAY, 0]], "weight": None}])
    return f"/api/v1/terms/{term.pk}/"


def finished_run(api, term_url, **options):
    pk = api.post(f"{term_url}runs/", {"seconds": 0.3} | options, format="json").json()["id"]
    solve_runs(Run.objects.get(pk=pk))
    return api.get(f"/api/v1/runs/{pk}/").json()


def test_a_run_without_a_starting_point_solves_afresh(api, term_url):
    run = finished_run(api, term_url)

    assert (run["moved"], run["retimed"], run["release"]) == (None, None, None)


def test_a_run_can_keep_the_times_of_a_release(api, term_url):
    run = finished_run(api, term_url, release=1, keep_times=True)

    [move] = api.get(f"/api/v1/runs/{run['id']}/moves/").json()["results"]
    assert (run["moved"], run["retimed"], run["keep_times"], run["release"]) == (1, 1, True, 1)
    assert (move["before"], move["kind"], move["retimed"]) == (
        "Friday at 09:00, Hall",
        "moved",
        True,
    )
    assert api.get(f"/api/v1/drafts/{run['draft']}/").json()["release"] == 1


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"keep_times": True}, "draft"),
        ({"release": 7}, "release"),
        ({"release": 1, "draft": 1}, "release"),
    ],
)
def test_a_missing_or_doubtful_starting_point_is_refused(api, term_url, options, field):
    answer = api.post(f"{term_url}runs/", {"seconds": 1} | options, format="json")

    assert (answer.status_code, list(answer.json())) == (400, [field])
    assert not Run.objects.exists()


def test_a_proposal_always_has_fewest_and_better(api, term_url):
    queued = api.post(f"{term_url}proposals/", {"seconds": 1}, format="json").json()
    solve_runs(*Run.objects.all())

    proposal = api.get(f"{term_url}proposals/{queued['id']}/").json()

    assert (queued["fewest"]["moves"], queued["better"]["moves"]) == ([], [])
    fewest, better = proposal["fewest"], proposal["better"]
    assert (fewest["summary"], fewest["minimal"]) == ("1 changes time", True)
    assert (better["offered"], better["run"]["status"], len(better["moves"])) == (
        False,
        "finished",
        1,
    )


def test_an_editor_can_restore_a_release_but_not_publish(api_for, editor, term_url):
    draft = api_for(editor).post(f"{term_url}releases/1/restore/").json()

    assert (draft["release"], draft["is_release"]) == (1, True)
    assert api_for(editor).post(f"{term_url}releases/", {"draft": draft["id"]}).status_code == 403
