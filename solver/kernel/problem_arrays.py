"""A problem as constant arrays, shared by every search thread.

A slot is day * periods + period. A kind is a set of weeks that no lecture tells apart, and a
lecture's weeks are a bit mask of kinds. A room option is one room, several rooms, or none; the
first options are the rooms themselves, and the next is no room.

A cost packs broken required rules and wishes into one number, hard * HARD + soft. Both are
multiplied by `Plan.scale`, so that a fault in only some of the weeks is still a whole number.
"""

from typing import Annotated, Final

from solver.kernel.jit import inline
from solver.kernel.struct import Bundle, Flags, Ints, Ints2, Longs, Longs2, Plainly

HARD_SHIFT = 38
HARD = 1 << HARD_SHIFT
FORBIDDEN = -1  # In place of the cost of a start or a room.
NONE = -1  # No start, room, building or lecture.


class Lists(Bundle):
    """One list for each row, end to end."""

    first: Ints  # [row + 1]
    item: Ints


class TimePlan(Bundle):
    profile: Ints  # [lecture] shared by lectures with the same costs
    cost: Longs2  # [profile, start]
    allowed: Lists  # profile -> starts
    weeks: Annotated[
        Longs2, Plainly(1)
    ]  # [lecture, 2] the two choices, which are equal unless it alternates
    day: Ints  # [slot]
    period: Ints  # [slot]
    moment: Ints  # [slot] day * 2 * periods + period: a difference tells days and periods apart
    never: Final[int]  # The moment of an unplaced lecture, beyond the reach of every link.
    breaks_before: Ints  # [slot] in its day
    begins: Ints  # [slot] minutes since midnight
    ends: Ints  # [slot]


class ClashPlan(Bundle):
    """The words of each lecture's set of rivals that are not empty, so memory grows linearly."""

    words: Lists  # lecture -> positions of words
    bits: Longs  # Beside words.item.


class RoomPlan(Bundle):
    rooms: Final[int]
    profile: Ints  # [lecture]
    cost: Longs2  # [profile, option]
    allowed: Lists  # profile -> options, cheapest and then least sought-after first
    parts: Lists  # option -> rooms
    time_cost: Longs2  # [slot, room], FORBIDDEN while closed
    has_time_costs: Final[Annotated[bool, Plainly(False)]]
    has_sharing: Final[Annotated[bool, Plainly(False)]]
    has_splits: Final[Annotated[bool, Plainly(False)]]
    has_optional: Final[Annotated[bool, Plainly(False)]]  # Some may have a room, or none.
    capacity: Ints  # [room]
    size: Ints  # [lecture]
    shares: Annotated[Flags, Plainly(0)]  # [lecture]
    overflow_cost: Final[int]  # For each seat too few in a shared room, or FORBIDDEN.
    building: Ints  # [option]
    own_building: Ints  # [lecture] where one without a room is held
    routes: Ints2  # [building, building] minutes, or NONE


class DayPlan(Bundle):
    """A track is a set of lectures whose days are judged; a program, the sum of its day rules."""

    tracks: Lists  # lecture -> tracks in which it overlaps with no other
    crowded: Lists  # lecture -> tracks in which it may; these have the lowest numbers
    crowded_tracks: Final[Annotated[int, Plainly(0)]]
    weight: Longs  # [track]
    allowance: Annotated[Longs, Plainly(0)]  # [track] how much of a week's sum is free
    has_allowances: Final[Annotated[bool, Plainly(False)]]
    program: Ints2  # [day, track]
    first_step: Ints  # [program + 1]
    steps: Longs2  # [step, (measure, limit, marked periods, cost)]
    has_table: Final[Annotated[bool, Plainly(True)]]  # Not where it would be too large.
    table: Longs  # [program << periods | busy periods]


class WeekPlan(Bundle):
    """A tally is a set of lectures whose number of days, and number on a day, is judged."""

    tallies: Lists  # lecture -> tallies
    cost: Longs2  # [tally, days used]
    weekly: Annotated[Flags, Plainly(0)]  # [tally] whether each kind of week counts apart
    most_a_day: Ints  # [tally]
    excess_cost: Annotated[Longs, Plainly(0)]  # [tally] for each lecture beyond that


class Links(Bundle):
    """Pairs of lectures with a cost, listed from both ends."""

    others: Lists  # lecture -> lectures
    multiplier: Longs  # Beside others.item, as are the next two.
    detail: Ints  # In time: where distance 0 is in `table`. In rooms: limit * 4 + RoomTest.
    weekly: Flags  # Whether only the weeks that both are held in count.
    table: Longs  # Costs by the difference between two moments.
    over_breaks: Final[Annotated[int, Plainly(0)]]  # Up to here, `table` leaves the breaks out.


class StabilityPlan(Bundle):
    """A family is a set of lectures that should keep to few rooms."""

    families: Lists  # lecture -> families
    members: Lists  # family -> lectures
    most: Annotated[Ints, Plainly(1)]  # [family] rooms
    cost: Longs  # [family] for each further room


class JourneyPlan(Bundle):
    """A journey is a set of lectures whose changes of building are counted."""

    count: Final[Annotated[int, Plainly(0)]]
    journeys: Lists  # lecture -> journeys
    members: Lists  # journey -> lectures, in rising order
    day_cost: Longs2  # [journey, changes]
    week_cost: Longs2


class HomePlan(Bundle):
    """The previous timetable. A lecture is at home in the old place of any of its twins."""

    previous: Final[int]  # How many lectures it placed.
    starts: Lists  # twins -> starts
    room: Ints  # Beside starts.item.
    weeks: Annotated[Longs, Plainly(1)]


class Plan(Bundle):
    lectures: Final[int]
    days: Final[int]
    periods: Final[int]
    kinds: Final[Annotated[int, Plainly(1)]]
    scale: Final[Annotated[int, Plainly(1)]]
    uniform: Final[
        Annotated[bool, Plainly(True)]
    ]  # Every lecture lasts one period and meets every week.
    share: Annotated[Ints, Plainly(1)]  # [kind] its part of `scale`
    length: Annotated[Ints, Plainly(1)]  # [lecture]
    twins: Ints  # [lecture] equal for lectures that are interchangeable
    times: TimePlan
    clashes: ClashPlan
    rooms: RoomPlan
    day_rules: DayPlan
    week_rules: WeekPlan
    time_links: Links
    required_links: Links  # Those of time_links that hold a required rule.
    ties: Links  # Those of required_links that few distances satisfy.
    has_ties: Final[Annotated[bool, Plainly(False)]]
    room_links: Links
    has_required_room_links: Final[bool]
    stability: StabilityPlan
    journeys: JourneyPlan
    homes: HomePlan


@inline
def entries(lists: Lists, row: int) -> range:
    """The positions in `lists.item` of one row."""
    return range(lists.first[row], lists.first[row + 1])


@inline
def hard_part(cost: int) -> int:
    return (cost + HARD // 2) >> HARD_SHIFT


@inline
def soft_part(cost: int) -> int:
    return cost - hard_part(cost) * HARD
