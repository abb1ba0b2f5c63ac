"""Changes a draft by hand, one undoable edit at a time.

An edit may break rules, because the timetabler decides. The draft then shows the violations.
A change to a draft that is no longer at the given `version` raises StaleVersion.
"""

from collections.abc import Collection, Mapping
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.formats import timetable_from_json, timetable_to_json
from solver.model import InputError, Placement, Timetable
from solver.rules.core.resolved_timetable import placement_error
from timetable_web.accounts.models import User
from timetable_web.planning.drafts.review import review_draft
from timetable_web.planning.models import Draft, Edit
from timetable_web.terms.writes.transaction import StaleVersion
from timetable_web.timetables.diff import describe_place


def move_lectures(
    draft: Draft, moves: Mapping[str, Placement | None], *, version: int, user: User | None = None
) -> Edit:
    """Move lectures as one edit. A placement of None unplaces and unpins; other pins stay."""
    problem, descriptions = review_draft(draft).problem, []
    if not moves:
        raise InputError(_("Name at least one lecture to move."))
    problem.require("lectures", moves, "The move")
    for code, placement in moves.items():
        names = {"lecture": problem.label("lectures", code)}
        if placement is None:
            descriptions.append(_("%(lecture)s to the tray") % names)
            continue
        if error := placement_error(problem, problem.by_code["lectures"][code], placement):
            raise InputError(f"{names['lecture']} {error}.")
        names["place"] = describe_place(problem, code, placement)
        descriptions.append(_("%(lecture)s to %(place)s") % names)
    placed = {code: placement for code, placement in moves.items() if placement}
    after = _edit_state(placed, [code for code in draft.pinned if code in placed])
    return _apply_new_edit(
        draft, list(moves), after, _("Moved %s.") % "; ".join(descriptions), version, user
    )


def set_pinned(
    draft: Draft, lecture: str, pinned: bool, *, version: int, user: User | None = None
) -> Edit:
    problem = review_draft(draft).problem
    problem.require("lectures", [lecture], "The pin")
    name = problem.label("lectures", lecture)
    if (placement := review_draft(draft).timetable.get(lecture)) is None:
        raise InputError(_("%s must have a place before it can be pinned.") % name)
    description = (_("Pinned %s.") if pinned else _("Unpinned %s.")) % name
    after = _edit_state({lecture: placement}, [lecture] if pinned else [])
    return _apply_new_edit(draft, [lecture], after, description, version, user)


def next_undo(draft: Draft) -> Edit | None:
    return draft.edits.filter(number=draft.edits_applied).first()


def next_redo(draft: Draft) -> Edit | None:
    return draft.edits.filter(number=draft.edits_applied + 1).first()


def undo(draft: Draft, *, version: int) -> Edit:
    if (edit := next_undo(draft)) is None:
        raise InputError(_("There is nothing to undo."))
    _apply_state(draft, edit.lectures, edit.before, edit.number - 1, version)
    return edit


def redo(draft: Draft, *, version: int) -> Edit:
    if (edit := next_redo(draft)) is None:
        raise InputError(_("There is nothing to redo."))
    _apply_state(draft, edit.lectures, edit.after, edit.number, version)
    return edit


def _edit_state(placements: Mapping[str, Placement], pinned: list[str]) -> dict[str, Any]:
    return {"placements": timetable_to_json(Timetable(placements)), "pinned": pinned}


@transaction.atomic
def _apply_new_edit(
    draft: Draft,
    lectures: list[str],
    after: dict[str, Any],
    description: str,
    version: int,
    user: User | None,
) -> Edit:
    timetable, number = review_draft(draft).stored_timetable, draft.edits_applied + 1
    before = _edit_state(
        {code: timetable[code] for code in lectures if code in timetable},
        [code for code in draft.pinned if code in lectures],
    )
    _apply_state(draft, lectures, after, number, version)
    draft.edits.filter(number__gte=number).delete()
    return draft.edits.create(
        number=number,
        description=description,
        lectures=lectures,
        before=before,
        after=after,
        made_by=user,
    )


def _apply_state(
    draft: Draft, lectures: Collection[str], state: dict[str, Any], edits_applied: int, version: int
) -> None:
    placements = {
        code: placement
        for code, placement in review_draft(draft).stored_timetable.items()
        if code not in lectures
    }
    placements.update(timetable_from_json(state["placements"]))
    values = {
        "placements": timetable_to_json(Timetable(placements)),
        "pinned": sorted({*draft.pinned}.difference(lectures).union(state["pinned"])),
        "edits_applied": edits_applied,
        "version": version + 1,
        "is_release": False,
        "updated_at": timezone.now(),
    }
    row_at_version = Draft.objects.filter(pk=draft.pk, version=version)
    if draft.version != version or not row_at_version.update(**values):
        raise StaleVersion(
            _("Somebody else has just changed this draft, so your change was not made.")
        )
    for name, value in values.items():
        setattr(draft, name, value)
