"""Small .fet files of a fictional college, put together from Python values."""

from solver.formats import import_file
from solver.model import Placement


def xml(tag, *children, **fields):
    """A field whose value is a list is repeated."""
    listed = {name: one if isinstance(one, list) else [one] for name, one in fields.items()}
    inner = [f"<{name}>{value}</{name}>" for name, some in listed.items() for value in some]
    return "\n".join([f"<{tag}>", *inner, *children, f"</{tag}>"])


def constraint(kind, *children, weight=100, **fields):
    return xml(f"Constraint{kind}", *children, Weight_Percentage=weight, **fields)


def times(tag, *slots, day="Day", hour="Hour"):
    return [xml(tag, **{day: on, hour: at}) for on, at in slots]


def lock(activity, day, hour, permanent="false", **fields):
    place = {"Preferred_Day": day, "Preferred_Hour": hour, "Permanently_Locked": permanent}
    return constraint("ActivityPreferredStartingTime", Activity_Id=activity, **place, **fields)


def activity(number, subject, teacher, students, **fields):
    basics = {"Teacher": teacher, "Subject": subject, "Students": students, "Duration": 1}
    ids = {"Total_Duration": 1, "Id": number, "Activity_Group_Id": 0, "Active": "true"}
    return xml("Activity", **basics | ids | fields)


ACTIVITIES = (
    activity(1, "Algebra", "Ada", "Y1", Activity_Group_Id=1, Total_Duration=2),
    activity(2, "Algebra", "Ada", "Y1", Activity_Group_Id=1, Total_Duration=2),
    activity(3, "Optics", "Emmy", "A", Activity_Tag="lab", Duration=2, Total_Duration=2),
    activity(4, "Optics", ["Emmy", "Ada"], ["A", "French"], Number_Of_Students=25),
)


def college(*constraints, activities=ACTIVITIES, version="6.8.5", mode="Official", rooms=()):
    def named(section, tag, *names, count=None):
        counted = {count: len(names)} if count else {}
        return xml(section, *(xml(tag, Name=name) for name in names), **counted)

    def students(tag, name, size, *parts):
        return xml(tag, *parts, Name=name, Number_of_Students=size)

    a1, a2, b1 = (students("Subgroup", name, 10) for name in ("A1", "A2", "B1"))
    groups = students("Group", "A", 20, a1, a2), students("Group", "French", 20, a2, b1)
    on_space = [one for one in constraints if "Room" in one.partition(">")[0] or "Building" in one]
    sections = [
        f"<Mode>{mode}</Mode>" * bool(mode),
        "<Institution_Name>Fictional College</Institution_Name>",
        named("Days_List", "Day", "Luni", "Marti", "Joi", count="Number_of_Days"),
        named("Hours_List", "Hour", "I", "II", "III", "IV", count="Number_of_Hours"),
        named("Subjects_List", "Subject", "Algebra", "Optics"),
        named("Activity_Tags_List", "Activity_Tag", "lab", "unused"),
        named("Teachers_List", "Teacher", "Ada", "Emmy", "ada ", " "),
        xml("Students_List", students("Year", "Y1", 30, *groups), students("Year", "Y2", 5)),
        xml("Activities_List", *activities),
        named("Buildings_List", "Building", "North"),
        xml(
            "Rooms_List",
            xml("Room", Name="Hall", Building="North", Capacity=100),
            xml("Room", Name="Lab", Building="", Capacity=25),
            *rooms,
        ),
        xml(
            "Time_Constraints_List",
            constraint("BasicCompulsoryTime"),
            *(one for one in constraints if one not in on_space),
        ),
        xml("Space_Constraints_List", constraint("BasicCompulsorySpace"), *on_space),
    ]
    head = f'\ufeff<?xml version="1.0" encoding="UTF-8"?>\n<fet version="{version}">'
    return "\n".join([head, *sections, "</fet>"])


def imported(*constraints, **parts):
    return import_file("college.fet", college(*constraints, **parts).encode())


BUSY = (
    constraint("BreakTimes", *times("Break_Time", ("Luni", "II")), Number_of_Break_Times=1),
    constraint("TeachersMaxGapsPerWeek", Max_Gaps=1),
    constraint("StudentsEarlyMaxBeginningsAtSecondHour", Max_Beginnings_At_Second_Hour=0),
    constraint("StudentsMaxGapsPerWeek", Max_Gaps=0),
    constraint("MinDaysBetweenActivities", Number_of_Activities=2, Activity_Id=[1, 2], MinDays=1),
    constraint("SubjectPreferredRoom", Subject="Algebra", Room="Hall"),
    constraint("TeacherHomeRoom", Teacher="Emmy", Room="Lab"),
)
LOCKS = lock(1, "Luni", "I"), lock(2, "Marti", "I"), lock(3, "Joi", "I"), lock(4, "Marti", "II")
FET = college(*BUSY)
PLACES = {
    "1": Placement(0, 0, ("Hall",)),
    "2": Placement(1, 0, ("Hall",)),
    "3": Placement(2, 0, ("Lab",)),
    "4": Placement(1, 1),
}
ROOM_LOCKS = [
    constraint("ActivityPreferredRoom", Activity_Id=code, Room=room, Permanently_Locked="false")
    for code, place in PLACES.items()
    for room in place.rooms
]
