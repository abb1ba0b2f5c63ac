"""The transaction in which every change to a term's data is made."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from uuid import uuid4

from django.db import IntegrityError, transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.terms.models import Term
from timetable_web.terms.problems import load_problem

# Sent with `term` and its new `problem` after every change, while the term is still locked.
term_changed = Signal()

_open_term_id: ContextVar[int | None] = ContextVar("term being changed", default=None)


class StaleVersion(InputError):
    """Somebody else changed or deleted the data first."""


@contextmanager
def term_transaction(term: Term) -> Iterator[None]:
    """Lock the term, renew its revision, and store the block's changes atomically.

    If the records then do not form a valid Problem, this raises InputError and stores nothing.
    Nested blocks are checked once, at the end of the outermost.
    """
    if _open_term_id.get() == term.pk:
        with transaction.atomic():
            yield
        return
    token = _open_term_id.set(term.pk)
    try:
        with transaction.atomic():
            revision = uuid4()
            # This update locks the term's row until the transaction ends.
            if not Term.objects.filter(pk=term.pk).update(revision=revision):
                raise StaleVersion(_("Somebody has deleted this term."))
            term.revision = revision
            yield
            term_changed.send(Term, term=term, problem=load_problem(term))
    except IntegrityError as error:
        # A record that a form named was deleted between checking the form and saving it.
        raise StaleVersion(_("Somebody has just changed this term. Please try again.")) from error
    finally:
        _open_term_id.reset(token)


def renew_other_revisions(term: Term) -> None:
    """Invalidate the caches of all other terms, after a change to the departments they share."""
    Term.objects.exclude(pk=term.pk).update(revision=uuid4())
