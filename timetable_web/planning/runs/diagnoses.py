"""Queues a diagnosis: a search for the rules to relax so that a draft's lectures fit."""

from django.db import transaction

from timetable_web.planning.models import UNFINISHED, Diagnosis, Draft
from timetable_web.planning.runs import dispatch
from timetable_web.planning.snapshots import current_data, store_snapshot


@transaction.atomic
def start_diagnosis(draft: Draft) -> Diagnosis:
    """Queue a diagnosis in place of the last, unless one of the same data is still unfinished."""
    snapshot = store_snapshot(draft.term, current_data(draft.term))
    Diagnosis.objects.filter(draft=draft).exclude(status__in=UNFINISHED, snapshot=snapshot).delete()
    diagnosis, created = Diagnosis.objects.get_or_create(
        draft=draft, defaults={"snapshot": snapshot}
    )
    if created:
        dispatch.send(dispatch.DIAGNOSE, diagnosis.pk)
    return diagnosis
