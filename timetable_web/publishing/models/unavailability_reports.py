"""Reports of new unavailabilities."""

from django.conf import settings
from django.db import models

from timetable_web.publishing.models.readers import AboutSubject
from timetable_web.publishing.models.releases import Release
from timetable_web.terms.models import Term


class ChangeReport(AboutSubject):
    """Tells the office of a new unavailability, which is stored on the subject's own record."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="change_reports")
    slots = models.JSONField()  # A list of [day, period] pairs.
    times = models.TextField()  # The slots in words.
    note = models.TextField(blank=True)
    reported_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    reported_at = models.DateTimeField(auto_now_add=True)
    settled_by = models.ForeignKey(Release, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]
