from solver.compiler import compile_problem
from solver.model import Placement, Timetable
from solver.papers.array_views import as_assignment
from solver.search import Settings
from solver.search.shared_search import SharedSearch
from solver.search.thread import SearchThread


def thread_for(term, previous=None, iterations=10**9, **settings):
    compiled = compile_problem(term, previous=previous)
    return SearchThread(SharedSearch(compiled, Settings(iterations=iterations, **settings)), 0)


def places(*pairs):
    """A start and a room for each lecture, both counted from 0."""
    starts, rooms = zip(*pairs, strict=True)
    return as_assignment(starts, rooms, [1] * len(pairs))


def pairs(places):
    return list(zip(places.start.tolist(), places.room.tolist(), strict=True))


def monday(**places):
    return Timetable(
        (code, Placement(0, period, (room,))) for code, (period, room) in places.items()
    )
