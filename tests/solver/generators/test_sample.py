"""Tests of the sample faculty."""

from solver.generators import sample_faculty
from solver.search import Settings, solve


def test_the_sample_is_plainly_fictional_and_has_a_complete_timetable():
    faculty = sample_faculty()

    result = solve(faculty, Settings(iterations=200_000, hard_only=True))

    assert "fictional" in faculty.name
    assert len(result.timetable) == 256
    assert result.report.complete
