"""A checked timetable, in words and in figures."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from solver.model import Problem
from solver.model.text import pluralise
from solver.rules import Report


@dataclass(frozen=True)
class Summary:
    """`strays` are placed, but are not lectures of the problem. Each is a broken required rule."""

    problem: Problem
    report: Report
    moved: int | None
    strays: tuple[str, ...] = ()

    @property
    def hard(self) -> int:
        return self.report.hard + len(self.strays)

    @property
    def complete(self) -> bool:
        return not self.report.unplaced and not self.hard

    def figures(self) -> dict[str, float]:
        found = {"unplaced": len(self.report.unplaced), "hard": self.hard, "soft": self.report.soft}
        return found if self.moved is None else found | {"moved": self.moved}

    def lines(self, most: int | None = None) -> Iterator[str]:
        """The verdict comes last, where a terminal leaves it in view."""
        broken = [one.sentence for one in self.report.violations if one.required]
        broken += [f"{code} is placed, but there is no such lecture." for code in self.strays]
        wishes = defaultdict(list)
        for one in self.report.violations:
            if not one.required:
                wishes[one.rule.title].append(one)
        for title, unmet in wishes.items():
            unmet.sort(key=lambda one: -one.cost)
            cost = round(sum(one.cost for one in unmet), 2)
            yield from _section(f"{title} (cost {cost:.12g})", [v.sentence for v in unmet], most)
        yield from _section("Required rules that are broken", broken, None)
        yield from _section("Unplaced", list(map(self._name, self.report.unplaced)), None)
        yield self._verdict()

    def _name(self, lecture: str) -> str:
        label = self.problem.label("lectures", lecture)
        return lecture if label == lecture else f"{label} ({lecture})"

    def _verdict(self) -> str:
        total = len(self.problem.lectures)
        parts = [
            "Complete:" if self.complete else "Incomplete:",
            f"{total - len(self.report.unplaced)} of {pluralise(total, 'lecture')} placed,",
            f"{pluralise(self.hard, 'violation')} of required rules.",
            f"Unmet wishes cost {self.report.soft}.",
        ]
        if self.moved is not None:
            parts.append(f"{pluralise(self.moved, 'lecture')} moved.")
        return " ".join(parts)


def _section(title: str, lines: list[str], most: int | None) -> Iterator[str]:
    if lines:
        yield f"{title}:"
        yield from (f"  {line}" for line in lines[:most])
        if most and len(lines) > most:
            yield f"  ... and {len(lines) - most:,} more, which `check` lists."
        yield ""
