"""The pages on which an administrator lists, adds and edits accounts."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from timetable_web.accounts.access import ADMINISTRATORS, Request, allow
from timetable_web.accounts.forms import AccountForm
from timetable_web.accounts.models import User
from timetable_web.accounts.request_helpers import PAGE_SIZE, post_data, search_text
from timetable_web.natural_order import NaturallySorted
from timetable_web.text_search import search_queryset


@allow(ADMINISTRATORS)
def list_accounts(request: Request) -> HttpResponse:
    text = search_text(request)
    matches = search_queryset(User.objects.all(), text, User.SEARCH_FIELDS)
    accounts = NaturallySorted(matches.prefetch_related("departments"), "username")
    page = Paginator(accounts, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "accounts/list.html", {"page": page, "search": text})


@allow(ADMINISTRATORS)
def edit_account(request: Request, pk: int | None = None) -> HttpResponse:
    account = None if pk is None else get_object_or_404(User, pk=pk)
    initial = None if account else request.GET.dict()
    form = AccountForm(
        post_data(request), instance=account, initial=initial, edited_by=request.user
    )
    if form.is_valid():
        with transaction.atomic():
            account = form.save()
        if account == request.user:
            update_session_auth_hash(request, account)
        messages.success(request, _("The account of %(name)s is saved.") % {"name": account})
        return redirect("accounts:list")
    return render(request, "accounts/edit.html", {"form": form, "account": account})
