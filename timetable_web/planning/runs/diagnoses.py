"""Asking which rules to relax."""

from django.db import transaction

from timetable_web.planning.models import UNFINISHED, Diagnosis, Draft
from timetable_web.planning.runs import dispatch
from timetable_web.planning.snapshots import take_snapshot


@transaction.atomic
def start_diagnosis(draft: Draft) -> Diagnosis:
    """Replaces an earlier answer, but joins a search of the same data that is under way."""
    snapshot = take_snapshot(draft.term)
    Diagnosis.objects.filter(draft=draft).exclude(status__in=UNFINISHED, snapshot=snapshot).delete()
    diagnosis, created = Diagnosis.objects.get_or_create(
        draft=draft, defaults={"snapshot": snapshot}
    )
    if created:
        dispatch.send(dispatch.DIAGNOSE, diagnosis.pk)
    return diagnosis
