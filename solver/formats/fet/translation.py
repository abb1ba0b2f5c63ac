"""Goes through a file's constraints, and gathers what they come to."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from solver import rules
from solver.formats.fet import locks
from solver.formats.fet.activity_rules import ACTIVITY_RULES
from solver.formats.fet.constraint import Constraint, Context, constraint_nodes, weight_of
from solver.formats.fet.document import Node
from solver.formats.fet.people_rules import people_rules
from solver.formats.fet.room_rules import RoomOffers
from solver.model import InputError, Owner, Pin, Problem, Rule, Scope, Slot, Unavailability
from solver.model.text import pluralise

_ALWAYS = "BasicCompulsoryTime", "BasicCompulsorySpace"
_OWNERS = {"Teacher": Owner.PROFESSOR, "StudentsSet": Owner.GROUP, "Room": Owner.ROOM}
_ABOUT_EACH_LECTURE = rules.PreferredRooms, rules.RoomOptional, rules.WithinTimes, rules.EndsTheDay


class Translation:
    """With `as_timetable`, locks that are not permanent say where lectures are, not must be."""

    def __init__(self, root: Node, context: Context, as_timetable: bool) -> None:
        self._context, self._as_timetable = context, as_timetable
        self._rules: list[Rule] = []
        self._unavailabilities: list[Unavailability] = []
        self._breaks: set[Slot] = set()
        self._pins: dict[str, Pin] = {}
        self._offers = RoomOffers()
        self._room_locks: list[Constraint] = []
        self.inactive = 0
        self.unsupported: Counter[tuple[str, bool]] = Counter()  # By name, and whether required.
        for node in constraint_nodes(root):
            self._take(Constraint(node, context, weight_of(node)))
        for one in self._room_locks:
            if not all(self._offers.admit(code, *one.rooms()) for code in one.listed()):
                self._offers.take(one)
        for room in root.within("Rooms_List", "Room"):
            if room.flag("Virtual"):
                room.skip()
                self.unsupported["virtual room", True] += 1

    def _take(self, one: Constraint) -> None:
        names, node = self._context.names, one.node
        movable = not locks.is_permanent(node) and one.weight is None and self._as_timetable
        if not one.is_active:
            node.skip()
            self.inactive += 1
        elif one.kind == "BreakTimes":
            self._breaks.update(names.slots(node))
        elif owner := _OWNERS.get(one.kind.removesuffix("NotAvailableTimes")):
            named = {Owner.PROFESSOR: one.teacher, Owner.GROUP: one.students}.get(owner, one.rooms)
            slots = frozenset(names.slots(node))
            self._unavailabilities += [Unavailability(owner, c, slots, one.weight) for c in named()]
        elif node.tag == locks.TIME_LOCK:
            self._lock(one, movable)
        elif node.tag == locks.ROOM_LOCK and movable:
            self._room_locks.append(one)
        elif one.kind in ACTIVITY_RULES:
            self._add(one, list(ACTIVITY_RULES[one.kind](one)))
        elif one.kind not in _ALWAYS and not self._offers.take(one):
            self._add(one, people_rules(one))

    def _lock(self, one: Constraint, movable: bool) -> None:
        pin = locks.wanted_start(one.node, self._context.names)
        for code in one.listed():
            if pin == Pin() or (movable and None not in (pin.day, pin.period)):
                continue
            if one.weight is not None or self._pins.setdefault(code, pin) != pin:
                self._rules.append(locks.as_rule(one, pin))

    def _add(self, one: Constraint, made: list[Rule] | None) -> None:
        try:
            for rule in made or ():
                rule.validate(self._context.problem)
        except InputError:
            made = None  # Such as at most 0 hours a day.
        if made is None:
            one.node.skip()
            self.unsupported[one.kind, one.weight is None] += 1
        self._rules += made or ()

    def insists_on_room(self, lecture: str) -> bool:
        return self._offers.insist(lecture)

    def problem(self) -> Problem:
        bare = self._context.problem
        by_hand = [
            rules.CheckedByHand(what=f"FET's {name[:200]}, used {pluralise(uses, 'time')}")
            for (name, required), uses in self.unsupported.items()
            if required
        ]
        return replace(
            bare,
            grid=replace(bare.grid, breaks=frozenset(self._breaks)),
            lectures=tuple(
                replace(
                    one, needs_room=self._offers.has_room(one.code), pin=self._pins.get(one.code)
                )
                for one in bare.lectures
            ),
            unavailabilities=tuple(one for one in self._unavailabilities if one.slots),
            rules=(*by_hand, *_merged([*self._rules, *self._offers.rules()])),
        )


def _merged(stated: Iterable[Rule]) -> Iterator[Rule]:
    """FET states a rule once for each teacher or activity. Here one rule names them all."""
    named: dict[tuple[Rule, str], list[str]] = defaultdict(list)
    for rule in stated:
        fields = ["professors", "groups"] if rule.about_people else []
        fields += ["lectures", "courses"] * isinstance(rule, _ABOUT_EACH_LECTURE)
        field = next((one for one in fields if getattr(rule.scope, one)), "")
        if field:
            named[_naming(rule, field, ()), field] += getattr(rule.scope, field)
        else:
            named.setdefault((rule, field), [])
    for (rule, field), codes in named.items():
        yield _naming(rule, field, tuple(dict.fromkeys(codes))) if field else rule


def _naming(rule: Rule, field: str, codes: tuple[str, ...]) -> Rule:
    scope: Scope = replace(rule.scope, **{field: codes})  # type: ignore[arg-type]
    return replace(rule, scope=scope)
