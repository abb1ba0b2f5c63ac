"""The pages that explain why lectures do not fit."""

from tests.web.planning.helpers import ALL_WEEK, make_unavailable, solve_now, url
from timetable_web.planning.worker.diagnosis_job import diagnose


def test_the_check_links_to_the_overloaded_professor(term, admin_client, administrator):
    make_unavailable(term, "ada", ALL_WEEK[1:], administrator)

    response = admin_client.get(url("check", term))

    assert "Ada Byron has 2 periods of lectures but only 1 free period." in response.text
    [(_, link)] = response.context["obstacles"][0]["records"]
    assert "Ada Byron" in admin_client.get(link, follow=True).text


def test_an_unplaced_lecture_gets_its_causes_and_a_rule_to_relax(term, admin_client, administrator):
    make_unavailable(term, "emmy", ALL_WEEK, administrator)
    draft = solve_now(term).draft

    admin_client.post(url("diagnose", draft))
    diagnose(draft.diagnosis.pk)

    page = admin_client.get(url("unplaced", draft)).text
    assert "Emmy Noether is unavailable." in page
    assert "The unavailability of Emmy Noether." in page
