"""The model for an uploaded file that awaits confirmation."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from timetable_web.terms.models import Term


class Upload(models.Model):
    """An uploaded file, kept between its preview and its import."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField()
    content = models.BinaryField()
    kind = models.CharField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name
