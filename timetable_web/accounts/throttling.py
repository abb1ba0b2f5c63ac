"""Rate limits on password guesses and on requests for reset mail.

Attempts are stored in the database, so all web processes share the counts, and a restart keeps
them.
"""

from datetime import timedelta
from ipaddress import IPv6Address, ip_address, ip_network
from math import ceil
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.deprecation import MiddlewareMixin

from timetable_web.accounts.models import Attempt

WINDOW = timedelta(minutes=15)
Purpose = Attempt.Purpose


class RateLimit(NamedTuple):
    """The most attempts allowed within WINDOW, for each way of counting them.

    For passwords, `account_and_address` is the lowest, so that a stranger's guesses are stopped
    before they lock the owner out.
    """

    account_and_address: int
    account: int
    address: int


RATE_LIMITS = {
    Purpose.PASSWORD: RateLimit(account_and_address=10, account=100, address=100),
    Purpose.RESET: RateLimit(account_and_address=3, account=3, address=30),
}


class TooManyAttempts(Exception):
    def __init__(self, wait: timedelta) -> None:
        self.seconds = max(1, ceil(wait.total_seconds()))


def count_attempt(purpose: Purpose, request: HttpRequest, account: str) -> Attempt:
    """Stores an attempt, or raises TooManyAttempts.

    The limits are checked again after storing, so simultaneous attempts cannot exceed them.
    """
    attempt = Attempt(purpose=purpose, account=_digest(account), address=client_address(request))
    _check_limits(attempt)  # Before writing, so that a flood does not block other writers.
    attempt.save()
    try:
        _check_limits(attempt)
    except TooManyAttempts:
        attempt.delete()
        raise
    Attempt.objects.filter(time__lte=timezone.now() - WINDOW).delete()
    return attempt


def clear_attempts(attempt: Attempt) -> None:
    """Deletes the attempts on the same account from the same address, after a success."""
    _same_purpose(attempt).filter(account=attempt.account, address=attempt.address).delete()


def unlock_account(username: str) -> None:
    Attempt.objects.filter(purpose=Purpose.PASSWORD, account=_digest(username)).delete()


def client_address(request: HttpRequest) -> str:
    """Returns the client's IP address, or its /64 network for IPv6, or "" if it is invalid.

    Each trusted proxy appends an address to X-Forwarded-For. Earlier entries come from the client
    and may be forged.
    """
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    hops = [*filter(None, map(str.strip, forwarded)), request.META.get("REMOTE_ADDR", "")]
    text = hops[max(0, len(hops) - 1 - settings.PROXIES)]
    if text.startswith("[") or text.count(":") == 1:  # Some proxies add the port.
        text = text.rpartition("]" if text.startswith("[") else ":")[0].lstrip("[")
    try:
        address = ip_address(text)
    except ValueError:
        return ""
    if isinstance(address, IPv6Address):  # One subscriber has a whole /64.
        return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))
    return str(address)


def _digest(account: str) -> str:
    """Hashes the typed name, because people sometimes type their password in that field."""
    return salted_hmac("attempt", account, algorithm="sha256").hexdigest()


def _same_purpose(attempt: Attempt) -> QuerySet[Attempt]:
    return Attempt.objects.filter(purpose=attempt.purpose)


def _check_limits(attempt: Attempt) -> None:
    since, limits = timezone.now() - WINDOW, RATE_LIMITS[Purpose(attempt.purpose)]
    others = _same_purpose(attempt).filter(time__gt=since).exclude(pk=attempt.pk).order_by("-time")
    counts = (
        (
            others.filter(account=attempt.account, address=attempt.address),
            limits.account_and_address,
        ),
        (others.filter(account=attempt.account), limits.account),
        (others.filter(address=attempt.address), limits.address),
    )
    if blocking_times := [row.time for rows, limit in counts for row in rows[limit - 1 : limit]]:
        raise TooManyAttempts(max(blocking_times) - since)


class ThrottledBackend(ModelBackend):
    """Checks passwords for both the sign-in page and API tokens, so they share one count."""

    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **kwargs: Any,
    ) -> Any:
        attempt = request and count_attempt(Purpose.PASSWORD, request, username or "")
        user = super().authenticate(request, username, password, **kwargs)
        if user and attempt:
            clear_attempts(attempt)
        return user


class ThrottleMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, TooManyAttempts):
            return None
        context = {"minutes": ceil(error.seconds / 60)}
        response = render(request, "accounts/too_many_attempts.html", context, status=429)
        response["Retry-After"] = error.seconds
        return response
