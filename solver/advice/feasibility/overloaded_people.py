"""People with more lectures than their free periods can hold."""

from collections import defaultdict
from collections.abc import Iterator

from solver.advice.feasibility.domains import Domains, stretches, union
from solver.advice.feasibility.obstacle import Obstacle
from solver.model.attendance import Attendee
from solver.model.text import join_with_and, pluralise


def overloaded_people(freedom: Domains) -> Iterator[Obstacle]:
    alike = defaultdict(list)
    for one in freedom.problem.roster.attendees:
        if one not in freedom.rulebook.excused:
            alike[one.lectures].append(one)
    crowded: dict[str, list[Attendee]] = defaultdict(list)
    for lectures, people in alike.items():
        # A lecture with no time at all is reported by itself.
        possible = [lecture for lecture in lectures if freedom.starts[lecture]]
        if fault := _too_many(freedom, possible) or _too_long(freedom, possible):
            crowded[fault] += people
    for fault, people in crowded.items():
        who = join_with_and((one.label for one in people), most=3)
        sentence = f"{who} {'has' if len(people) == 1 else 'each have'} {fault}."
        yield Obstacle(sentence, tuple((one.kind, one.code) for one in people))


def _too_many(freedom: Domains, lectures: list[int]) -> str | None:
    """Try all their free periods, then those that some of their lectures are confined to."""
    total = sum(map(freedom.length, lectures))
    own = dict.fromkeys(freedom.free[lecture] for lecture in lectures)
    for times in (union(own), *own):
        if total <= (free := times.bit_count()):
            continue
        confined = [lecture for lecture in lectures if not freedom.free[lecture] & ~times]
        if (load := freedom.busiest_week(confined, freedom.length)) <= free:
            continue
        if len(confined) == len(lectures):
            return f"{load} periods of lectures but only {pluralise(free, 'free period')}"
        problem = freedom.problem
        names = (problem.label("lectures", problem.lectures[one].code) for one in confined)
        what = join_with_and(dict.fromkeys(names), most=4)
        return f"{load} periods of {what}, which can be held in only {pluralise(free, 'period')}"
    return None


def _too_long(freedom: Domains, lectures: list[int]) -> str | None:
    for length in sorted(set(map(freedom.length, lectures)) - {1}, reverse=True):
        long = [lecture for lecture in lectures if freedom.length(lecture) >= length]
        blocks = stretches(union(freedom.free[lecture] for lecture in long))
        room_for = sum(block // length for block in blocks)
        if len(long) > room_for and (needed := freedom.busiest_week(long, lambda _: 1)) > room_for:
            return (
                f"{needed} lectures of {length} periods or more, but free stretches of "
                f"{join_with_and(map(str, blocks), most=12)} periods hold only {room_for}"
            )
    return None
