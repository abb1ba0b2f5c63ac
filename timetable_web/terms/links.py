"""Links between terms that run side by side, and share their rooms and people by code.

A link holds both ways and is not passed on.
"""

from collections.abc import Collection

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.terms import history
from timetable_web.terms.models import HistoryEntry, Term


def linked_ids(term_id: int) -> list[int]:
    links = Term.linked_terms.through.objects.filter(from_term=term_id)
    return sorted(links.values_list("to_term", flat=True))


def lock_with_linked(term_id: int) -> None:
    """Lock a term and its linked terms until the transaction ends, so that none can take a room.

    The locks are taken in order of id, so that two linked terms never wait for each other.
    """
    terms = Term.objects.filter(Q(pk=term_id) | Q(pk__in=linked_ids(term_id)))
    list(terms.select_for_update().order_by("pk").values_list("pk"))


@transaction.atomic
def change_links(
    term: Term, *, add: Collection[int] = (), remove: Collection[int] = (), user: User
) -> None:
    """Link and unlink terms by their ids, and note each change in the history of both terms."""
    if term.pk in add:
        raise InputError(_("A term cannot be linked to itself."))
    named = Term.objects.filter(pk__in=[term.pk, *add, *remove]).select_for_update().order_by("pk")
    terms = {other.pk: other for other in named}
    if missing := sorted({term.pk, *add} - terms.keys()):
        raise InputError(_("There is no term with the id %(id)d.") % {"id": missing[0]})
    linked = set(linked_ids(term.pk))
    added, removed = set(add) - linked, set(remove) & linked
    term.linked_terms.add(*added)
    term.linked_terms.remove(*removed)
    for other_id in sorted(added | removed):
        for owner, other in ((term, terms[other_id]), (terms[other_id], term)):
            names = ["", str(other)] if other_id in added else [str(other), ""]
            changes = [[_("Terms side by side"), *names]]
            history.build_entry(owner, owner, HistoryEntry.Action.CHANGED, user, changes).save()
