"""Wording the program's texts for exams."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from solver.model.wording import solver_wording, worded


@pytest.mark.parametrize(
    ("teaching", "exams"),
    [
        ("A lecture gets a room.", "An exam gets a room."),
        ("It is a new lecture.", "It is a new exam."),
        ("No lecture or exam runs through a pause.", "No exam runs through a pause."),
        ("Lectures on at most 3 days a week", "Exams on at most 3 days in the session"),
        ("%(lecture)s and %(lectures)s lectures", "%(lecture)s and %(lectures)s exams"),
        ("The week begins after a weekend", "The week begins after a weekend"),
        ("Week", "Session"),
        ("lecturer", "lecturer"),
    ],
)
def test_a_text_changes_only_while_exams_are_spoken_of(teaching, exams):
    with solver_wording(exams=True):
        assert worded(teaching) == exams
    assert worded(teaching) == teaching


def test_another_thread_keeps_the_words_for_teaching():
    with ThreadPoolExecutor(1) as pool, solver_wording(exams=True):
        assert pool.submit(worded, "lecture").result() == "lecture"
