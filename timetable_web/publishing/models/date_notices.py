"""Mail about date changes and bookings, stored so that it is not lost or repeated."""

from django.db import models
from django.utils import timezone

from timetable_web.terms.models import Term


class DateNotice(models.Model):
    """It holds its text, because the meeting may change again before a worker sends it."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="date_notices")
    address = models.EmailField()
    title = models.TextField()
    body = models.TextField()
    made_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title
