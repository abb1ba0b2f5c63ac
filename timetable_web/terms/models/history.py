"""The table of changes made to terms and their records."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class HistoryEntry(models.Model):
    """One change and its author.

    It refers to the record by kind and code, so that it remains when the record is deleted.
    """

    class Action(models.TextChoices):
        ADDED = "added", _("added")
        CHANGED = "changed", _("changed")
        DELETED = "deleted", _("deleted")

    term = models.ForeignKey("terms.Term", models.CASCADE, related_name="history")
    kind = models.CharField(blank=True)  # A record type's slug; empty for the term itself.
    code = models.CharField(blank=True)
    label = models.CharField()
    action = models.CharField(max_length=10, choices=Action)
    changes = models.JSONField(default=list)  # [field, before, after], in words.
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    time = models.DateTimeField(default=timezone.now)

    SEARCH_FIELDS = ("label", "code", "user__name", "user__username")

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["kind", "code"])]

    def __str__(self) -> str:
        return f"{self.label} {self.action}"
