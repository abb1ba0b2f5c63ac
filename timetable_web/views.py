"""The start page and the health check, which belong to no app."""

from django.db import DatabaseError
from django.http import HttpResponse
from django.shortcuts import redirect

from timetable_web.accounts.access import PUBLIC, Request, allow
from timetable_web.terms.models import Term


@allow(PUBLIC)
def home(request: Request) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect("accounts:sign_in")
    return redirect("terms:list" if request.user.is_planner else "publishing:home")


@allow(PUBLIC)
def health(request: Request) -> HttpResponse:
    try:
        Term.objects.exists()
    except DatabaseError:
        return HttpResponse("The database is out of reach.\n", "text/plain", status=503)
    return HttpResponse("ok\n", "text/plain")
