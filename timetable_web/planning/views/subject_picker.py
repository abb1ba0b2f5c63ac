"""Choosing whose week to show."""

from dataclasses import dataclass

from django.http import QueryDict
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from solver.model import Problem
from timetable_web.timetables.week import KINDS, Subject

EVERYTHING = Subject("all", "")
MOST_IN_ONE_WEEK = 700
MOST_IN_A_MENU = 1500


@dataclass(frozen=True)
class Picker:
    subject: Subject
    label: str
    kinds: dict[str, str]
    neighbours: tuple[str, str] | None = None
    menu: SafeString | None = None  # None when there are so many that a name must be typed.
    not_found: str = ""


def pick(problem: Problem, query: QueryDict, *, exams: bool) -> Picker:
    kinds = {kind: str(name) for kind, name in KINDS.items() if getattr(problem, kind)}
    if len(problem.lectures) <= MOST_IN_ONE_WEEK:
        everything = {EVERYTHING.kind: _("Everything")}
        kinds = everything | kinds if exams else kinds | everything
    kind = query.get("kind", "")
    kind = kind if kind in kinds else next(iter(kinds))
    if kind == EVERYTHING.kind:
        return Picker(EVERYTHING, kinds[kind], kinds)
    labels = {record.code: record.label for record in getattr(problem, kind)}
    codes = sorted(labels, key=lambda code: labels[code].casefold())
    wanted = query.get("code", "")
    code = wanted if wanted in labels else _search(labels, codes, wanted)
    at = codes.index(code) if code else _first_to_show(problem, kind, codes)
    options = ((one, " selected" * (one == codes[at]), labels[one]) for one in codes)
    return Picker(
        Subject(kind, codes[at]),
        labels[codes[at]],
        kinds,
        neighbours=(codes[at - 1], codes[(at + 1) % len(codes)]),
        # A template's loop would take longer than all the rest of the page.
        menu=format_html_join("", '<option value="{}"{}>{}</option>', options)
        if len(codes) <= MOST_IN_A_MENU
        else None,
        not_found="" if code else wanted,
    )


def _search(labels: dict[str, str], codes: list[str], wanted: str) -> str | None:
    wanted = wanted.strip().casefold()
    found = (code for code in codes if wanted in f"{labels[code]} {code}".casefold())
    return min(found, key=lambda code: len(labels[code]), default=None) if wanted else None


def _first_to_show(problem: Problem, kind: str, codes: list[str]) -> int:
    """A group without subgroups has the week that one student would have."""
    if kind != "groups":
        return 0
    return next(n for n, code in enumerate(codes) if not problem.by_code[kind][code].subgroups)
