"""The one door through which a term's data changes."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from uuid import uuid4

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.terms.models import Term
from timetable_web.terms.problems import load_problem

_under_way: ContextVar[int | None] = ContextVar("term being changed", default=None)


class StaleVersion(InputError):
    """Somebody else saved first."""


@contextmanager
def term_transaction(term: Term) -> Iterator[None]:
    """Change a term all or nothing, one writer at a time.

    If its records then make no valid Problem, this raises InputError and stores nothing.
    Nested blocks are checked once, at the end of the outermost.
    """
    if _under_way.get() == term.pk:
        with transaction.atomic():
            yield
        return
    token = _under_way.set(term.pk)
    try:
        with transaction.atomic():
            revision = uuid4()
            # Writing first takes the row's lock.
            if not Term.objects.filter(pk=term.pk).update(revision=revision):
                raise StaleVersion(_("Somebody has deleted this term."))
            term.revision = revision
            yield
            load_problem(term)
    except IntegrityError as error:
        # A record that a form named was deleted between checking the form and saving it.
        raise StaleVersion(_("Somebody has just changed this term. Please try again.")) from error
    finally:
        _under_way.reset(token)
