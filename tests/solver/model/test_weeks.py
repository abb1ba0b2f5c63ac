import pytest

from solver.model import Weeks
from solver.model.weeks import describe_weeks, week_classes


def test_weeks_that_no_lecture_tells_apart_are_one_kind():
    assert week_classes([Weeks.EVERY], 4) == ({1, 2, 3, 4},)
    assert week_classes([Weeks.EVERY, Weeks.ALTERNATING], 4) == ({1, 3}, {2, 4})
    assert week_classes([Weeks.ODD, (1, 2, 3)], 5) == ({1, 3}, {2}, {4}, {5})


@pytest.mark.parametrize(
    ("numbers", "words"),
    [
        ({1, 2, 3, 4, 5}, "every week"),
        ({1, 3, 5}, "odd weeks"),
        ({3}, "week 3"),
        ({1, 2, 3, 5}, "weeks 1-3 and 5"),
    ],
)
def test_weeks_in_words(numbers, words):
    assert describe_weeks(frozenset(numbers), 5) == words
