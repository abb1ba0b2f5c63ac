"""Reads a .fet file, and accounts for whatever in it does not reach the problem."""

from collections import Counter
from collections.abc import Iterator

from solver.formats.fet.constraint import Context
from solver.formats.fet.document import Node, parse
from solver.formats.fet.locks import locked_timetable
from solver.formats.fet.names import Names
from solver.formats.fet.records import is_active, records
from solver.formats.fet.translation import Translation
from solver.formats.imported import Imported
from solver.formats.text_files import Source, located
from solver.model import Problem, Timetable
from solver.model.text import join_with_and, pluralise

_SAYS_NOTHING = "", "0", "false", "Default comments"
_ONLY_FOR_FET = "Number", "Printable", "Separator", "Division"  # Counts, and settings of its forms.


def read(source: Source) -> Imported:
    root = parse(source)
    names = Names(root)
    fields = records(root, names)
    with located(source.name):
        context = Context(root, names, Problem(name=source.stem, **fields))
    locked, codes = locked_timetable(root, names), context.problem.by_code["lectures"]
    is_timetable = bool(codes) and all(code in locked for code in codes)
    translation = Translation(root, context, is_timetable)
    if is_timetable and any(translation.insists_on_room(c) and not locked[c].rooms for c in codes):
        is_timetable, translation = False, Translation(root, context, False)
    with located(source.name):
        problem = translation.problem()
    return Imported(
        problem,
        timetable=Timetable((code, locked[code]) for code in codes) if is_timetable else None,
        notes=tuple(_notes(root, context, translation)),
        hour_names=tuple(names.hours),
    )


def read_solution(problem: Problem, source: Source) -> Timetable:
    root = parse(source)
    locked, codes = locked_timetable(root, Names(root)), problem.by_code["lectures"]
    return Timetable((code, place) for code, place in locked.items() if code in codes)


def _notes(root: Node, context: Context, translation: Translation) -> Iterator[str]:
    for (name, required), uses in translation.unsupported.items():
        result = "is required, so no timetable counts as complete" if required else "is left out"
        yield f"Not supported: {name}, used {pluralise(uses, 'time')}. It {result}."
    inactive = [node for node in context.activities.values() if not is_active(node)]
    if inactive:
        yield f"Left out because they are inactive: {len(inactive)} of the activities."
    if translation.inactive:
        yield f"Left out because they are inactive: {translation.inactive} of the constraints."
    for node in inactive + root.every("Institution_Name"):
        node.skip()
    unread = Counter(
        node.tag[:60]
        for node in root.nodes()
        if not (node.was_read or len(node) or node.tag.startswith(_ONLY_FOR_FET))
        and node.words.strip() not in _SAYS_NOTHING
    )
    if unread:
        fields = join_with_and((f"{tag} ({uses})" for tag, uses in unread.most_common()), most=20)
        yield f"Not used here, but kept in the file that is written back: {fields}."
