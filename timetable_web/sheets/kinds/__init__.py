"""Everything that a sheet can hold, in the order in which it is stored."""

from timetable_web.sheets.kinds.base import SheetType
from timetable_web.sheets.kinds.enrolments import Enrolments
from timetable_web.sheets.kinds.lectures import Lectures
from timetable_web.sheets.kinds.records import Groups, Holidays, Records, Routes
from timetable_web.sheets.kinds.rules import Rules
from timetable_web.sheets.kinds.setup import Setup
from timetable_web.sheets.kinds.unavailabilities import Unavailabilities
from timetable_web.terms.record_types import RECORD_TYPES

_SPECIAL: dict[str, type[Records]] = {
    "holidays": Holidays,
    "routes": Routes,
    "groups": Groups,
    "lectures": Lectures,
    "rules": Rules,
}
_RECORDS = (_SPECIAL.get(slug, Records)(entity) for slug, entity in RECORD_TYPES.items())
KINDS: dict[str, SheetType] = {
    kind.slug: kind for kind in (Setup(), *_RECORDS, Enrolments(), Unavailabilities())
}

__all__ = ["KINDS", "SheetType"]
