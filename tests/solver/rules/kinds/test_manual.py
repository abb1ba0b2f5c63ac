"""Tests of the rules in `solver.rules.kinds.manual`."""

from solver import rules
from tests.solver.rules.sample_week import monday, report_on, validation_error, violations_in

CHOIR = "The choir has the hall once a week"


class TestCheckedByHand:
    def test_it_is_always_reported(self):
        assert violations_in(monday(8), rules.CheckedByHand(what=CHOIR)) == {
            f"To be checked by hand: {CHOIR}.": 0
        }

    def test_only_a_required_one_keeps_a_timetable_from_being_complete(self):
        required, wished = (
            report_on(monday(8), rules.CheckedByHand(what=CHOIR, weight=weight))
            for weight in (None, 5)
        )

        assert (required.complete, wished.complete, wished.soft) == (False, True, 0)

    def test_a_blank_text_is_refused(self):
        assert "needs a text" in validation_error(rules.CheckedByHand(what=" "))
