"""Tests of the rules in `solver.rules.kinds.clashes`."""

from solver.model import Group, Student, Weeks
from tests.solver.rules.sample_week import MON, lecture_at, taught_by, violations_in

YEAR = (Group("CS1", subgroups=("CS1a", "CS1b")), Group("CS1a"), Group("CS1b"))


class TestPeopleClash:
    def test_lectures_overlap_fully_then_partly_then_not(self):
        def logic_at(hour):
            return violations_in(
                [lecture_at("Algebra", MON, 8, length=2), lecture_at("Logic", MON, hour, length=2)]
            )

        assert logic_at(8) == {"CS1 has Algebra and Logic at once on Monday at 08:00.": 1}
        assert logic_at(9) == {"CS1 has Algebra and Logic at once on Monday at 09:00.": 1}
        assert logic_at(10) == {}

    def test_one_clash_names_all_who_are_caught_in_it(self):
        week = [
            taught_by("Ada", course, MON, 8, groups=("CS1",)) for course in ("Algebra", "Logic")
        ]
        students = (Student("Ann", courses=("Algebra", "Logic")),)

        assert violations_in(week, students=students) == {
            "Ada, CS1 and Ann have Algebra and Logic at once on Monday at 08:00.": 1
        }

    def test_the_labs_of_two_subgroups_may_coincide(self):
        week = [
            lecture_at("Lab-a", MON, 8, groups=("CS1a",)),
            lecture_at("Lab-b", MON, 8, groups=("CS1b",)),
        ]

        assert violations_in(week, groups=YEAR) == {}

    def test_neither_lab_may_meet_the_lecture_of_the_year(self):
        for half in ("CS1a", "CS1b"):
            week = [lecture_at("Algebra", MON, 8), lecture_at("Lab", MON, 8, groups=(half,))]

            assert violations_in(week, groups=YEAR) == {
                f"{half} has Algebra and Lab at once on Monday at 08:00.": 1
            }

    def test_groups_that_share_a_subgroup_clash(self):
        groups = (*YEAR, Group("Choir", subgroups=("CS1b",)))
        week = [lecture_at("Algebra", MON, 8), lecture_at("Singing", MON, 8, groups=("Choir",))]

        assert violations_in(week, groups=groups) == {
            "CS1b has Algebra and Singing at once on Monday at 08:00.": 1
        }


class TestRoomClash:
    def violations_for(self, first, second, parity=None):
        return violations_in(
            [
                lecture_at("Algebra", MON, 8, "N1", weeks=first),
                lecture_at("Logic", MON, 8, "N1", parity, weeks=second, groups=("MA1",)),
            ]
        )

    def test_odd_and_even_weeks_fit_in_one_room_and_period(self):
        assert self.violations_for(Weeks.ODD, Weeks.EVEN) == {}

    def test_odd_beside_every_week_is_a_clash(self):
        assert self.violations_for(Weeks.ODD, Weeks.EVERY) == {
            "N1 holds Algebra and Logic at once on Monday at 08:00 in odd weeks.": 1
        }

    def test_weeks_1_to_3_fit_beside_5_to_9(self):
        assert self.violations_for((1, 2, 3), (5, 6, 7, 8, 9)) == {}

    def test_beside_3_to_9_the_clash_names_week_3(self):
        assert self.violations_for((1, 2, 3), (3, 4, 5, 6, 7, 8, 9)) == {
            "N1 holds Algebra and Logic at once on Monday at 08:00 in week 3.": 1
        }

    def test_an_alternating_lecture_is_held_in_the_weeks_chosen(self):
        assert self.violations_for(Weeks.EVEN, Weeks.ALTERNATING, Weeks.ODD) == {}
        assert self.violations_for(Weeks.EVEN, Weeks.ALTERNATING, Weeks.EVEN) == {
            "N1 holds Algebra and Logic at once on Monday at 08:00 in even weeks.": 1
        }
