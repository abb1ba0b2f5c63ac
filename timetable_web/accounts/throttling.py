"""Slows down the guessing of passwords, and floods of reset mail.

Attempts are rows, so every web process counts the same ones and a restart forgets none.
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
    """Attempts within the window. The tightest is for the pair, so a stranger locks nobody out."""

    pair: int
    account: int
    address: int


ALLOWANCES = {
    Purpose.PASSWORD: RateLimit(pair=10, account=100, address=100),
    Purpose.RESET: RateLimit(pair=3, account=3, address=30),
}


class TooManyAttempts(Exception):
    def __init__(self, wait: timedelta) -> None:
        self.seconds = max(1, ceil(wait.total_seconds()))


def count_attempt(purpose: Purpose, request: HttpRequest, account: str) -> Attempt:
    """Raises TooManyAttempts. Counting before the check leaves nothing to gain by a burst."""
    attempt = Attempt(purpose=purpose, account=_digest(account), address=client_address(request))
    _refuse_excess(attempt)  # Without writing, so that a flood holds up nobody's saving.
    attempt.save()
    try:
        _refuse_excess(attempt)
    except TooManyAttempts:
        attempt.delete()
        raise
    Attempt.objects.filter(time__lte=timezone.now() - WINDOW).delete()
    return attempt


def clear_attempts(attempt: Attempt) -> None:
    """It succeeded, so the earlier ones from the same place were slips."""
    _like(attempt).filter(account=attempt.account, address=attempt.address).delete()


def unlock(username: str) -> None:
    Attempt.objects.filter(purpose=Purpose.PASSWORD, account=_digest(username)).delete()


def client_address(request: HttpRequest) -> str:
    """Each proxy appends whom it heard from; whatever stands before that, the client made up."""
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
    """People type their password into the wrong box, so what was typed is not kept."""
    return salted_hmac("attempt", account, algorithm="sha256").hexdigest()


def _like(attempt: Attempt) -> QuerySet[Attempt]:
    return Attempt.objects.filter(purpose=attempt.purpose)


def _refuse_excess(attempt: Attempt) -> None:
    since, allowance = timezone.now() - WINDOW, ALLOWANCES[Purpose(attempt.purpose)]
    others = _like(attempt).filter(time__gt=since).exclude(pk=attempt.pk).order_by("-time")
    counted = (
        (others.filter(account=attempt.account, address=attempt.address), allowance.pair),
        (others.filter(account=attempt.account), allowance.account),
        (others.filter(address=attempt.address), allowance.address),
    )
    if blocking := [one.time for rows, most in counted for one in rows[most - 1 : most]]:
        raise TooManyAttempts(max(blocking) - since)


class ThrottledBackend(ModelBackend):
    """The sign-in page and the API's tokens both check passwords here, and share one count."""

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
        response = render(request, "accounts/wait.html", context, status=429)
        response["Retry-After"] = error.seconds
        return response
