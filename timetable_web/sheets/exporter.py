"""A term, or one kind of its records, as a file that can be imported again."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.kinds import KINDS, SheetType
from timetable_web.sheets.kinds.lectures import COPIES
from timetable_web.sheets.mapping.detection import GUIDE
from timetable_web.sheets.template_guide import guide
from timetable_web.sheets.writers import CONTENT_TYPES, Cell, write_csv, write_xlsx
from timetable_web.terms.models import Term


def export_sheets(term: Term, user: User, kind: str | None, extension: str) -> bytes:
    """What the user may see of one kind; or of all, as a workbook."""
    if extension not in CONTENT_TYPES:
        raise InputError(_("The format must be csv or xlsx."))
    job = SheetContext(term, user)
    if not kind:
        if extension == "csv":
            raise InputError(_("A CSV file holds one kind only. Choose a kind, or xlsx."))
        # The sheet of enrolments has the students' courses; twice over, they could disagree.
        return write_xlsx(
            {
                slug.capitalize(): _rows(one, job, without="courses" if slug == "students" else "")
                for slug, one in KINDS.items()
            }
        )
    if kind not in KINDS:
        raise InputError(_("The kind must be one of: %(kinds)s.") % {"kinds": ", ".join(KINDS)})
    rows = _rows(KINDS[kind], job)
    return write_csv(rows) if extension == "csv" else write_xlsx({kind.capitalize(): rows})


def _rows(kind: SheetType, job: SheetContext, without: str = "") -> Iterator[Sequence[Cell]]:
    columns = [one for one in kind.columns() if one.key not in (without, COPIES.key)]
    yield [column.heading for column in columns]
    for row in kind.rows(job):
        yield [row.get(column.key) for column in columns]


def template(term: Term, user: User) -> bytes:
    """An empty sheet for each kind that the user may import, after one that explains them."""
    kinds = [kind for kind in KINDS.values() if kind.may_import(user)]
    empty = {kind.slug.capitalize(): [[one.heading for one in kind.columns()]] for kind in kinds}
    return write_xlsx({GUIDE: guide(kinds, term.grid())} | empty)
