"""The control that chooses which group, professor, room, course or student's week is shown."""

from dataclasses import dataclass

from django.http import QueryDict
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from solver.model import Problem
from timetable_web.natural_order import natural_key
from timetable_web.text_search import search_list
from timetable_web.timetables.week import SUBJECT_KINDS, Subject

EVERYTHING = Subject("all", "")
MAX_LECTURES_IN_ONE_WEEK = 700
MAX_MENU_OPTIONS = 1500


@dataclass(frozen=True)
class SubjectPicker:
    subject: Subject
    label: str
    kinds: dict[str, str]
    neighbours: tuple[str, str] | None = None  # The codes of the previous and next subjects.
    menu: SafeString | None = None  # The <option> tags, or None if there are too many to list.
    not_found: str = ""  # The search text, if it matched nothing.


def build_picker(problem: Problem, query: QueryDict, *, exams: bool) -> SubjectPicker:
    kinds = {kind: str(name) for kind, name in SUBJECT_KINDS.items() if getattr(problem, kind)}
    if len(problem.lectures) <= MAX_LECTURES_IN_ONE_WEEK:
        everything = {EVERYTHING.kind: _("Everything")}
        kinds = everything | kinds if exams else kinds | everything
    kind = query.get("kind", "")
    kind = kind if kind in kinds else next(iter(kinds))
    if kind == EVERYTHING.kind:
        return SubjectPicker(EVERYTHING, kinds[kind], kinds)
    labels = {record.code: record.label for record in getattr(problem, kind)}
    codes = sorted(labels, key=lambda code: natural_key(labels[code]))
    search_text = query.get("code", "")
    code = search_text if search_text in labels else _search(labels, codes, search_text)
    index = codes.index(code) if code else _default_index(problem, kind, codes)
    options = ((option, " selected" * (option == codes[index]), labels[option]) for option in codes)
    return SubjectPicker(
        Subject(kind, codes[index]),
        labels[codes[index]],
        kinds,
        neighbours=(codes[index - 1], codes[(index + 1) % len(codes)]),
        # Built here because a template loop would take longer than the rest of the page.
        menu=format_html_join("", '<option value="{}"{}>{}</option>', options)
        if len(codes) <= MAX_MENU_OPTIONS
        else None,
        not_found="" if code else search_text,
    )


def _search(labels: dict[str, str], codes: list[str], search_text: str) -> str | None:
    if not search_text.strip():
        return None
    matches = search_list(codes, search_text, lambda code: f"{labels[code]} {code}")
    return min(matches, key=lambda code: len(labels[code]), default=None)


def _default_index(problem: Problem, kind: str, codes: list[str]) -> int:
    """The index of the subject to show by default.

    For groups it is the first without subgroups, because that has the week of a single student.
    """
    if kind != "groups":
        return 0
    return next(
        index for index, code in enumerate(codes) if not problem.by_code[kind][code].subgroups
    )
