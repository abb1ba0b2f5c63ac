"""Builds small .fet files for a fictional college."""

from solver.formats import import_file
from solver.model import Placement


def xml(tag, *children, **fields):
    """Build an XML element. A field whose value is a list is repeated for each value."""
    field_values = {
        name: value if isinstance(value, list) else [value] for name, value in fields.items()
    }
    inner = [
        f"<{name}>{value}</{name}>" for name, values in field_values.items() for value in values
    ]
    return "\n".join([f"<{tag}>", *inner, *children, f"</{tag}>"])


def constraint(kind, *children, weight=100, **fields):
    return xml(f"Constraint{kind}", *children, Weight_Percentage=weight, **fields)


def slot_elements(tag, *slots, day="Day", hour="Hour"):
    return [xml(tag, **{day: day_name, hour: hour_name}) for day_name, hour_name in slots]


def lock(activity, day, hour, permanent="false", **fields):
    lock_fields = {"Preferred_Day": day, "Preferred_Hour": hour, "Permanently_Locked": permanent}
    return constraint(
        "ActivityPreferredStartingTime", Activity_Id=activity, **lock_fields, **fields
    )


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


def college_xml(*constraints, activities=ACTIVITIES, version="6.8.5", mode="Official", rooms=()):
    def name_list(section, tag, *names, count=None):
        counted = {count: len(names)} if count else {}
        return xml(section, *(xml(tag, Name=name) for name in names), **counted)

    def students(tag, name, size, *parts):
        return xml(tag, *parts, Name=name, Number_of_Students=size)

    a1, a2, b1 = (students("Subgroup", name, 10) for name in ("A1", "A2", "B1"))
    groups = students("Group", "A", 20, a1, a2), students("Group", "French", 20, a2, b1)
    space_constraints = [
        element
        for element in constraints
        if "Room" in element.partition(">")[0] or "Building" in element
    ]
    sections = [
        f"<Mode>{mode}</Mode>" * bool(mode),
        "<Institution_Name>Fictional College</Institution_Name>",
        name_list("Days_List", "Day", "Luni", "Marti", "Joi", count="Number_of_Days"),
        name_list("Hours_List", "Hour", "I", "II", "III", "IV", count="Number_of_Hours"),
        name_list("Subjects_List", "Subject", "Algebra", "Optics"),
        name_list("Activity_Tags_List", "Activity_Tag", "lab", "unused"),
        name_list("Teachers_List", "Teacher", "Ada", "Emmy", "ada ", " "),
        xml("Students_List", students("Year", "Y1", 30, *groups), students("Year", "Y2", 5)),
        xml("Activities_List", *activities),
        name_list("Buildings_List", "Building", "North"),
        xml(
            "Rooms_List",
            xml("Room", Name="Hall", Building="North", Capacity=100),
            xml("Room", Name="Lab", Building="", Capacity=25),
            *rooms,
        ),
        xml(
            "Time_Constraints_List",
            constraint("BasicCompulsoryTime"),
            *(element for element in constraints if element not in space_constraints),
        ),
        xml("Space_Constraints_List", constraint("BasicCompulsorySpace"), *space_constraints),
    ]
    head = f'\ufeff<?xml version="1.0" encoding="UTF-8"?>\n<fet version="{version}">'
    return "\n".join([head, *sections, "</fet>"])


def import_college(*constraints, **parts):
    return import_file("college.fet", college_xml(*constraints, **parts).encode())


TYPICAL_CONSTRAINTS = (
    constraint("BreakTimes", *slot_elements("Break_Time", ("Luni", "II")), Number_of_Break_Times=1),
    constraint("TeachersMaxGapsPerWeek", Max_Gaps=1),
    constraint("StudentsEarlyMaxBeginningsAtSecondHour", Max_Beginnings_At_Second_Hour=0),
    constraint("StudentsMaxGapsPerWeek", Max_Gaps=0),
    constraint("MinDaysBetweenActivities", Number_of_Activities=2, Activity_Id=[1, 2], MinDays=1),
    constraint("SubjectPreferredRoom", Subject="Algebra", Room="Hall"),
    constraint("TeacherHomeRoom", Teacher="Emmy", Room="Lab"),
)
TIME_LOCKS = (
    lock(1, "Luni", "I"),
    lock(2, "Marti", "I"),
    lock(3, "Joi", "I"),
    lock(4, "Marti", "II"),
)
FET = college_xml(*TYPICAL_CONSTRAINTS)
PLACEMENTS = {
    "1": Placement(0, 0, ("Hall",)),
    "2": Placement(1, 0, ("Hall",)),
    "3": Placement(2, 0, ("Lab",)),
    "4": Placement(1, 1),
}
ROOM_LOCKS = [
    constraint("ActivityPreferredRoom", Activity_Id=code, Room=room, Permanently_Locked="false")
    for code, placement in PLACEMENTS.items()
    for room in placement.rooms
]
