"""What offices call things, where that is not what a form's field is named."""

from django import forms

from timetable_web.sheets.mapping.tables import Column

OTHER_NOUNS = {
    "professors": ("teacher", "lecturer", "instructor", "staff"),
    "groups": ("class", "student group", "cohort"),
    "courses": ("module", "subject"),
    "lectures": ("teaching", "lesson", "exam"),
    "programmes": ("program",),
    "rules": ("constraint",),
}
_HEADINGS = {
    "origin": "from",
    "destination": "to",
    "week_numbers": "chosen weeks",
    "pin_day": "fixed day",
    "pin_period": "fixed start",
    "pin_rooms": "fixed rooms",
    "pin_parity": "fixed weeks",
}
_ALIASES = {
    "code": ("id", "key"),
    "name": ("title", "full name"),
    "capacity": ("seats", "size", "places"),
    "features": ("feature", "equipment"),
    "department": ("dept",),
    "programme": ("program",),
    "size": ("students", "number of students"),
    "subgroups": ("subgroup",),
    "tags": ("tag",),
    "course": ("course code", "course name", "module", "subject"),
    "courses": ("course",),
    "professors": ("professor", "teacher", "teachers", "lecturer", "lecturers", "instructor"),
    "groups": ("group", "class", "classes"),
    "length": ("periods",),
    "first_date": ("from", "start", "date"),
    "last_date": ("to", "end", "until"),
    "pin_rooms": ("fixed room",),
}


def column_for(key: str, field: forms.Field, *own_aliases: str) -> Column:
    return Column(
        key,
        _HEADINGS.get(key, key.replace("_", " ")),
        (str(field.label), *_ALIASES.get(key, ()), *own_aliases),
        needed=field.required,
    )
