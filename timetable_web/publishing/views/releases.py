"""Publishing, and the releases that came of it."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from solver.model import InputError
from timetable_web.accounts.access import ADMINISTRATORS, PLANNERS, Request, allow
from timetable_web.accounts.requests import posted
from timetable_web.planning.models import Draft, Run
from timetable_web.publishing import mail
from timetable_web.publishing import releases as releasing
from timetable_web.publishing.forms import AudienceForm, PublishForm
from timetable_web.publishing.labels import PLURALS
from timetable_web.publishing.models import Release
from timetable_web.publishing.release_comparison import AFFECTED_KINDS, ReleaseComparison
from timetable_web.publishing.term_releases import audience_of
from timetable_web.terms.models import Term


@allow(ADMINISTRATORS)
def publish(request: Request, pk: int, table: type[Draft] | type[Run]) -> HttpResponse:
    source: Any = get_object_or_404(table, pk=pk)
    try:
        candidate = releasing.ReleasePreview(source)
    except InputError as error:
        messages.error(request, str(error))
        return redirect(source)
    form = PublishForm(candidate, posted(request))
    if form.is_valid():
        site = request.build_absolute_uri("/")
        try:
            release = releasing.publish(source, user=request.user, site=site, **form.cleaned_data)
        except ValidationError as error:
            form.refuse(error)
        else:
            messages.success(request, _("%s is published.") % release)
            return redirect(release)
    context = {"term": candidate.term, "source": source, "candidate": candidate, "form": form}
    return render(request, "publishing/publish.html", context | _compared(candidate.comparison))


@allow(PLANNERS)
@require_safe
def releases(request: Request, term: int) -> HttpResponse:
    found = get_object_or_404(Term, pk=term)
    context = {
        "term": found,
        "releases": list(found.releases.reverse()),
        "form": AudienceForm(instance=audience_of(found)),
    }
    return render(request, "publishing/releases.html", context)


@allow(PLANNERS)
@require_safe
def release(request: Request, term: int, number: int) -> HttpResponse:
    """Compared with the one before it, or with `?against=` any other."""
    shown = get_object_or_404(Release, term=term, number=number)
    others = {str(one.number): one for one in shown.term.releases.exclude(pk=shown.pk)}
    other = others.get(request.GET.get("against", str(number - 1)))
    notices = list(shown.notices.all())
    context = {
        "term": shown.term,
        "release": shown,
        "other": other,
        "others": others.values(),
        "told": sum(bool(one.sent_at) for one in notices),
        "untold": [one for one in notices if not one.sent_at],
        "overdue": timezone.now() - shown.published_at > timedelta(minutes=1),
        "failed": [one for one in notices if one.error],
    }
    comparison = ReleaseComparison(other.edition, shown.edition) if other else None
    return render(request, "publishing/release.html", context | _compared(comparison))


def _compared(comparison: ReleaseComparison | None) -> dict[str, Any]:
    if comparison is None:
        return {}
    affected = {
        PLURALS[kind]: [comparison.label(subject) for subject in found]
        for kind in AFFECTED_KINDS
        if (found := comparison.affected(kind))
    }
    return {"comparison": comparison, "affected": affected, "mail": settings.MAIL_CONFIGURED}


@allow(ADMINISTRATORS)
@require_POST
def restore(request: Request, term: int, number: int) -> HttpResponse:
    draft = releasing.restore(get_object_or_404(Release, term=term, number=number), request.user)
    messages.success(request, _("This is a draft. Staff see nothing of it until it is published."))
    return redirect(draft)


@allow(ADMINISTRATORS)
@require_POST
def resend(request: Request, term: int, number: int) -> HttpResponse:
    found = get_object_or_404(Release, term=term, number=number)
    mail.send_later(found.pk)
    messages.success(request, _("The mails that have not gone out will be tried again."))
    return redirect(found)


@allow(ADMINISTRATORS)
@require_POST
def audience(request: Request, term: int) -> HttpResponse:
    form = AudienceForm(request.POST, instance=audience_of(get_object_or_404(Term, pk=term)))
    if form.is_valid():
        messages.success(request, form.save().get_visibility_display() + ".")
    else:
        messages.error(request, _("Choose who may read it."))
    return redirect("publishing:releases", term)
