"""An unavailability that holds in some weeks only, from the file through to a solve."""

from dataclasses import replace

import pytest

from solver.advice import RuleIndex, TrialTimetable, find_obstacles, suggest_places
from solver.advice.change_reasons import ChangeReasons
from solver.algorithms import DESCRIPTIONS
from solver.formats import problem_from_json, problem_to_json
from solver.model import InputError, Owner, Placement, Timetable, Weeks
from solver.model.changes import interchangeable_lectures
from solver.rules import NoGaps, check
from solver.search import Settings, solve
from tests.solver.advice.small_problems import HALL, lecture, make_problem, unavailable

OWNERS = [
    (Owner.PROFESSOR, "Ada"),
    (Owner.GROUP, "CS1"),
    (Owner.ROOM, "Hall"),
    (Owner.COURSE, "Algebra"),
    (Owner.LECTURE, "Algebra"),
]
FIRST_PERIOD = Placement(0, 0, ("Hall",))


def algebra(weeks, *entries, periods=1):
    """Algebra, with one room and one Monday."""
    return make_problem(
        lecture("Algebra", "Ada", "CS1", weeks=weeks),
        periods=periods,
        rooms=(HALL,),
        unavailabilities=entries,
    )


def exam_in_hall(weeks=(2,)):
    return unavailable("Hall", [0], owner=Owner.ROOM, weeks=weeks, busy_with="Resits")


def sentences(problem, timetable):
    return [violation.sentence for violation in check(problem, timetable).violations]


def solved(problem, algorithm="memetic", **starting_point):
    settings = Settings(seed=1, iterations=3000, algorithm=algorithm)
    return solve(problem, settings, **starting_point)


@pytest.mark.parametrize(("owner", "code"), OWNERS)
@pytest.mark.parametrize(
    ("weeks", "fits"),
    [(Weeks.EVERY, False), (Weeks.EVEN, False), ((2, 3), False), (Weeks.ODD, True), ((3, 4), True)],
)
def test_week_2_is_closed_only_to_lectures_that_meet_in_it(owner, code, weeks, fits):
    problem = algebra(weeks, unavailable(code, [0], owner=owner, weeks=(2,)))
    broken = [f"Algebra (Monday at 08:00) falls when {code} is unavailable in week 2."]

    assert sentences(problem, Timetable({"Algebra": FIRST_PERIOD})) == ([] if fits else broken)
    assert solved(problem).report.complete == fits
    assert bool(find_obstacles(RuleIndex(problem))) != fits


@pytest.mark.parametrize(("owner", "code"), OWNERS)
@pytest.mark.parametrize("weight", [None, 5])
@pytest.mark.parametrize(("week", "parity"), [(2, Weeks.ODD), (3, Weeks.EVEN)])
def test_an_alternating_lecture_takes_the_other_weeks(owner, code, weight, week, parity):
    entry = unavailable(code, [0], owner=owner, weight=weight, weeks=(week,))
    problem = algebra(Weeks.ALTERNATING, entry)

    result = solved(problem)

    assert result.timetable["Algebra"].parity is parity
    assert result.report.violations == ()
    assert find_obstacles(RuleIndex(problem)) == []


@pytest.mark.parametrize("algorithm", DESCRIPTIONS)
def test_every_algorithm_finds_the_only_weeks_that_are_left(algorithm):
    problem = algebra(Weeks.ALTERNATING, unavailable("Ada", [0], weeks=(3,)))

    assert solved(problem, algorithm).timetable["Algebra"].parity is Weeks.EVEN


def test_an_alternating_lecture_is_impossible_if_its_professor_and_room_need_different_weeks():
    problem = algebra(Weeks.ALTERNATING, unavailable("Ada", [0], weeks=(3,)), exam_in_hall())

    assert [obstacle.sentence for obstacle in find_obstacles(RuleIndex(problem))] == [
        "Algebra can be held only when every room that suits it is unavailable or busy with "
        "Resits: Hall."
    ]


def test_a_shortage_of_rooms_names_its_weeks():
    lectures = [lecture("Algebra"), lecture("Logic"), lecture("Optics", weeks=(3,))]
    problem = make_problem(
        *lectures, periods=3, rooms=(HALL,), unavailabilities=(exam_in_hall(weeks=(3,)),)
    )
    in_another_week = replace(problem, unavailabilities=(exam_in_hall(weeks=(4,)),))

    assert [obstacle.sentence for obstacle in find_obstacles(RuleIndex(problem))] == [
        "Lectures take 3 periods in week 3, but the only room for them, Hall, can offer 2 periods "
        "when not busy with Resits."
    ]
    assert find_obstacles(RuleIndex(in_another_week)) == []


def test_a_move_and_a_refused_place_name_what_takes_the_room():
    problem = algebra(Weeks.EVERY, exam_in_hall(), periods=2)
    before = Timetable({"Algebra": FIRST_PERIOD})

    after = solved(problem, previous=before).timetable
    suggestions = suggest_places(TrialTimetable.of(RuleIndex(problem), after), "Algebra")

    assert ChangeReasons(problem, before, after).by_lecture["Algebra"].sentence == (
        "Algebra (Monday at 08:00) falls when Hall is busy with Resits in week 2. "
        "No other suitable room is free at that time."
    )
    assert suggestions[0, 0].reason == "Hall is busy with Resits."


@pytest.mark.parametrize(("weeks", "gaps"), [((2,), 1), (tuple(range(1, 15)), 0)])
def test_a_period_stops_being_a_gap_only_if_it_is_unavailable_in_every_week(weeks, gaps):
    problem = make_problem(
        lecture("Algebra", "Ada"),
        lecture("Logic", "Ada"),
        unavailabilities=(unavailable("Ada", [1], weeks=weeks),),
        rules=(NoGaps(),),
    )
    timetable = Timetable({"Algebra": FIRST_PERIOD, "Logic": Placement(0, 2, ("Hall",))})

    assert check(problem, timetable).hard == gaps


def test_lectures_are_interchangeable_only_if_they_are_unavailable_alike():
    problem = make_problem(
        *(lecture(f"Algebra-{number}", "Ada") for number in range(3)),
        unavailabilities=tuple(
            unavailable(f"Algebra-{number}", [0], owner=Owner.LECTURE) for number in (0, 2)
        ),
    )

    assert interchangeable_lectures(problem) == [[0, 2], [1]]


def test_only_a_problem_that_uses_the_new_fields_is_written_as_version_2():
    weekly = problem_to_json(algebra(Weeks.EVERY, unavailable("Ada", [0])))
    problem = algebra(Weeks.EVERY, exam_in_hall(), unavailable("Ada", [0], weeks=Weeks.ODD))

    assert weekly["version"] == 1
    assert weekly["unavailabilities"] == [{"owner": "professor", "code": "Ada", "slots": [[0, 0]]}]
    assert problem_to_json(problem)["version"] == 2
    assert problem_from_json(problem_to_json(problem)) == problem


@pytest.mark.parametrize(
    ("weeks", "message"),
    [
        ((), "The unavailability of professor 'Ada' has an empty list of weeks"),
        ((15,), "Each week of unavailability of professor 'Ada' must be .* from 1 to 14, not 15"),
        (Weeks.ALTERNATING, "An unavailability of professor 'Ada' cannot alternate"),
    ],
)
def test_weeks_that_the_term_lacks_are_refused(weeks, message):
    with pytest.raises(InputError, match=message):
        algebra(Weeks.EVERY, unavailable("Ada", [0], weeks=weeks))
