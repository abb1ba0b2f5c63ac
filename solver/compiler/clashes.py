"""Which lectures may not overlap, because somebody attends both."""

import numpy as np

from solver.compiler.array_builders import lists
from solver.kernel.problem_arrays import ClashPlan
from solver.model import Problem
from solver.rules.kinds.exam_rooms import may_overlap


def compile_clashes(problem: Problem) -> ClashPlan:
    excused = may_overlap(problem)
    rivals = [0] * len(problem.lectures)  # Sets as Python integers.
    schedules = {(one.lectures, excused.get(one, frozenset())) for one in problem.roster.attendees}
    for lectures, overlapping in schedules:
        everything = sum(1 << lecture for lecture in lectures)
        strict = everything - sum(1 << lecture for lecture in overlapping)
        for lecture in lectures:
            rivals[lecture] |= strict if lecture in overlapping else everything

    size = (len(rivals) + 63) // 64 * 8
    positions, bits = [], [np.zeros(0, np.int64)]
    for lecture, own in enumerate(rivals):
        words = np.frombuffer((own & ~(1 << lecture)).to_bytes(size, "little"), "<i8")
        positions.append(np.flatnonzero(words))
        bits.append(words[positions[-1]])
    return ClashPlan(words=lists(positions), bits=np.concatenate(bits))
