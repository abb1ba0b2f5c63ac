"""Compiles which lectures must not overlap, because somebody attends both."""

import numpy as np

from solver.compiler.array_builders import ragged_array
from solver.kernel.problem_arrays import ClashArrays
from solver.model import Problem
from solver.rules.kinds.exam_rooms import overlappable_exams


def compile_clashes(problem: Problem) -> ClashArrays:
    overlappable = overlappable_exams(problem)
    conflicting = [0] * len(problem.lectures)  # Bit sets, as Python integers.
    schedules = {
        (attendee.lectures, overlappable.get(attendee, frozenset()))
        for attendee in problem.roster.attendees
    }
    for lectures, overlapping in schedules:
        all_lectures = sum(1 << lecture for lecture in lectures)
        strict = all_lectures - sum(1 << lecture for lecture in overlapping)
        for lecture in lectures:
            conflicting[lecture] |= strict if lecture in overlapping else all_lectures

    size = (len(conflicting) + 63) // 64 * 8
    word_indices, bits = [], [np.zeros(0, np.int64)]
    for lecture, mask in enumerate(conflicting):
        words = np.frombuffer((mask & ~(1 << lecture)).to_bytes(size, "little"), "<i8")
        word_indices.append(np.flatnonzero(words))
        bits.append(words[word_indices[-1]])
    return ClashArrays(words=ragged_array(word_indices), bits=np.concatenate(bits))
