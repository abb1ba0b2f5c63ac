"""The Great Deluge on ITC-2002: the paper's table 3.1 and its diagrams."""

from collections.abc import Callable
from statistics import mean

import numpy as np

from benchmarks.papers.bench import Bench, bars, single_thread
from benchmarks.papers.threshold import accept_thresholds
from benchmarks.search.runner import load_suite, run_all
from solver.kernel.state import empty_assignment
from solver.model import Problem
from solver.papers.deluge import IDLE_MOVES, hill_climb, plan_levels, run_deluge
from solver.search import warm_up
from solver.search.annealing import is_perfect
from solver.search.construction import construct
from solver.search.thread import PROHIBITIVE, SearchThread

TABLE_3_1 = 85, 42, 84, 119, 77, 6, 12, 32, 184, 90, 73, 79, 91, 36, 27, 300, 79, 39, 86, 0
RUNS = 10


def deluge_table(bench: Bench) -> None:
    warm_up()
    cases, seconds = load_suite(bench.data, "itc2002"), 60 * bench.effort
    outcomes = run_all((case, seconds, ["--algorithm=deluge"]) for case in cases)
    costs = [outcome.result for outcome in outcomes]
    complete = sum(outcome.complete for outcome in outcomes)
    print(f"{complete} of {len(cases)} complete in {seconds:g} s, mean {mean(costs):.1f}: {costs}")
    with bench.plot() as axes:
        series = {"the paper, 726 s": TABLE_3_1, f"deluge, {seconds:g} s": costs}
        bars(axes, [str(index + 1) for index in range(len(cases))], series, "cost")
        axes.set_xlabel("ITC-2002 instance")


def _founded(problem: Problem, seed: int, moves: int) -> SearchThread:
    thread = single_thread(problem, "deluge", seed, moves=moves)
    construct(thread, empty_assignment(thread.arrays), True)
    thread.set_objective(hard=PROHIBITIVE, move=0, soft=1)
    return thread


def deluge_progress(bench: Bench) -> None:
    """Plot cost against moves for one straight level, as in the paper's figure 3.1."""
    thread = _founded(bench.problem("itc2002/competition01.tim"), 1, bench.steps(20_000_000))
    moves, levels, costs = np.transpose(run_deluge(thread, [(0, thread.rank.soft), (1, 0)]))
    following = costs <= np.ceil(levels) + 1
    print(f"From {levels[0]:.0f}, the cost follows the level down to {costs[following].min():.0f}")
    print(f"It ends at {costs[-1]:.0f}")
    with bench.plot() as axes:
        axes.plot(moves / 1e6, levels, color="grey", linewidth=1, label="level")
        axes.plot(moves / 1e6, costs, ".", markersize=2, label="cost")
        axes.set(xlabel="million moves", ylabel="cost, ITC-2002 instance 1")


def _log_uniform(thread: SearchThread, low: float, high: float) -> float:
    return float(np.exp(thread.random.uniform(np.log(low), np.log(high))))


def _deluge(thread: SearchThread) -> None:
    run_deluge(thread, plan_levels(thread))


def _deluge_to_the_estimate(thread: SearchThread) -> None:
    first = thread.best
    estimate = hill_climb(thread, IDLE_MOVES * thread.arrays.lectures, 0.2)
    thread.load(first.assignment)
    run_deluge(thread, [(0, first.rank.soft), (0.99, estimate), (1, 0)])


def _annealing(thread: SearchThread) -> None:
    first = _log_uniform(thread, 0.01, 20_000)
    thread.cool(lambda fraction: first * (0.01 / first) ** fraction, 1, is_perfect)


def _thresholds(thread: SearchThread) -> None:
    for _ in range(20):
        thread.anneal_chunk(1.0)  # Lets the mix of moves settle, as it does for the others.
    moves = (thread.shared.settings.iterations or 0) - thread.iterations
    accept_thresholds(thread.state, thread._mix, _log_uniform(thread, 1, 1_000), moves)


def _hill_climbing(thread: SearchThread) -> None:
    thread.cool(lambda _: 0.0, 1, is_perfect)


METHODS: dict[str, Callable[[SearchThread], None]] = {
    "deluge": _deluge,
    "deluge that ends at the estimate": _deluge_to_the_estimate,
    "annealing": _annealing,
    "threshold acceptance": _thresholds,
    "hill climbing": _hill_climbing,
}


def deluge_time_cost(bench: Bench) -> None:
    """Compare the methods. Each run of a baseline draws its first temperature or threshold."""
    problem = bench.problem("itc2002/competition03.tim")
    lengths = [bench.steps(moves) for moves in np.geomspace(300_000, 15_000_000, RUNS)]
    with bench.plot() as axes:
        for (name, algorithm), marker in zip(METHODS.items(), "os^vx", strict=True):
            costs = []
            for seed, moves in enumerate(lengths):
                algorithm(thread := _founded(problem, seed, moves))
                costs.append(thread.rank.soft)
            print(f"{name}: mean {mean(costs):.0f}; shortest run first: {costs}", flush=True)
            axes.semilogx(lengths, costs, marker, label=name)
        axes.set(xlabel="moves", ylabel="cost, ITC-2002 instance 3", ylim=(0, None))


EXPERIMENTS = deluge_table, deluge_progress, deluge_time_cost
