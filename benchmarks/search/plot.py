"""Draws the plot of cost against time in docs/performance.md."""

from pathlib import Path

from matplotlib.figure import Figure

PUBLISHED_COSTS = {"best published mean, 5 to 8 minutes": 73.7, "best known": 62.7}


def plot_cost_against_time(costs: dict[float, float], path: Path) -> None:
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    axes.semilogx(list(costs), list(costs.values()), marker="o")
    for seconds, cost in costs.items():
        axes.annotate(f"{cost:.1f}", (seconds, cost), xytext=(4, 6), textcoords="offset points")
    for label, cost in PUBLISHED_COSTS.items():
        axes.axhline(cost, color="grey", linestyle="--", linewidth=1)
        axes.text(min(costs), cost + 0.5, label, color="dimgrey")
    axes.set_xticks(list(costs), [f"{seconds:g}" for seconds in costs])
    axes.set(xlabel="seconds given, one core", ylabel="mean cost of the 21 ITC-2007 faculties")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=110)
