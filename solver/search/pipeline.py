"""Wires the parts of a search together."""

from collections.abc import Callable

from solver.algorithms import require_suitable
from solver.compiler import compile_problem
from solver.model import Problem, Timetable, align, changes, count_moved
from solver.rules import check
from solver.search.algorithm import method_named
from solver.search.pool import Crew
from solver.search.precompile import warm_for
from solver.search.results import Progress, Result
from solver.search.settings import Settings
from solver.search.shared_search import Race
from solver.search.thread import PROHIBITIVE
from solver.search.unassign import shed_offenders


def solve(
    problem: Problem,
    settings: Settings,
    *,
    previous: Timetable | None = None,
    initial: Timetable | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    immigrant: Callable[[], Timetable | None] | None = None,
) -> Result:
    """Find the best timetable that the time allows; lectures that do not fit are left unplaced.

    With `previous`, as few lectures as possible leave their places in it. `initial` is only a
    timetable to start from. `immigrant` may give one from another search of the same problem, to
    keep and breed from if it is better. The callbacks are called a few times a second, on the
    calling thread.
    """
    require_suitable(settings.algorithm, problem, resolving=previous is not None)
    method = method_named(settings.algorithm)
    compiled = compile_problem(
        problem, previous=previous, initial=initial, hard_only=settings.hard_only
    )
    warm_for(compiled, method)
    start = compiled.places(initial or previous or Timetable())
    race = Race(compiled, settings)
    with Crew(race, on_progress, should_stop, immigrant) as crew:
        crew.each(lambda walker: method.build(walker, problem, start))
        _settle(crew, problem)
        if method.improve and _can_improve(crew):
            _free_the_moves(crew)
            method.improve(crew)
            _settle(crew, problem)
        seconds = race.seconds
        crew.report()
    timetable = compiled.timetable(race.leader.places)
    if previous is not None:
        timetable = align(problem, previous, timetable)
    report = check(problem, timetable)
    return Result(
        timetable=timetable,
        report=report,
        moved=None if previous is None else count_moved(changes(problem, previous, timetable)),
        seconds=seconds,
        iterations=crew.iterations,
        first_complete=race.first_complete if report.complete else None,
    )


def _settle(crew: Crew, problem: Problem) -> None:
    """Bring every thread to the best timetable so far, less the lectures that break its rules."""
    first, *others = crew.walkers
    starts = [crew.race.leader]
    if starts[0].rank.hard:  # A repair may have ended better, by leaving some out itself.
        repaired = (walker.best for walker in crew.walkers)
        starts.append(min(repaired, key=lambda one: one.rank.unplaced + one.rank.hard))
    results = [shed_offenders(first, problem, start.places) for start in starts]
    first.load(min(results, key=lambda one: one.rank).places)
    crew.race.start_afresh(first.state)
    for walker in others:
        walker.load(first.best.places)


def _can_improve(crew: Crew) -> bool:
    race, rank = crew.race, crew.race.leader.rank
    plan = race.compiled.plan
    all_at_home = plan.homes.previous - rank.moved == plan.lectures
    if all_at_home and not race.settings.extra_moves:
        return False
    return race.compiled.has_wishes and rank.soft > 0 and crew.spent < 1


def _free_the_moves(crew: Crew) -> None:
    """From here on, wishes may use the moves that proved necessary, and the extra ones allowed."""
    free_moves = crew.race.leader.rank.moved + crew.race.settings.extra_moves
    for walker in crew.walkers:
        walker.state.prices.free_moves = free_moves
        walker.set_prices(hard=PROHIBITIVE, move=PROHIBITIVE / 1e5, soft=1)
    crew.race.start_afresh(crew.walkers[0].state)
