from datetime import timedelta
from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.access import CONTRIBUTORS, Request, allow
from timetable_web.sheets import exporter
from timetable_web.sheets.forms import ConfirmationForm, SheetForm
from timetable_web.sheets.import_result import ImportResult
from timetable_web.sheets.importer import import_sheets
from timetable_web.sheets.kinds import KINDS
from timetable_web.sheets.models import Upload
from timetable_web.sheets.writers import CONTENT_TYPES
from timetable_web.terms.models import Term
from timetable_web.terms.views.common import term_of

KEPT_FOR = timedelta(days=1)
SHOWN_CHANGES = 200  # Of each kind.
SHOWN_FAULTS = 2_000


@allow(CONTRIBUTORS)
def home(request: Request, term_id: int) -> HttpResponse:
    term, user = term_of(request, term_id), request.user
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = SheetForm(*posted, user=user)
    if not form.is_valid():
        kinds = [kind for kind in KINDS.values() if user.is_planner or kind.may_import(user)]
        return render(request, "sheets/home.html", {"term": term, "form": form, "kinds": kinds})
    file, kind = form.cleaned_data["file"], form.cleaned_data["kind"]
    Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    upload = Upload.objects.create(
        term=term, user=user, name=file.name, content=file.read(), kind=kind
    )
    return _preview(request, upload, _import(upload, add_missing=False), add_missing=False)


@allow(CONTRIBUTORS)
def confirm(request: Request, term_id: int) -> HttpResponse:
    term, form = term_of(request, term_id), ConfirmationForm(request.POST)
    own = Upload.objects.filter(term=term, user=request.user)
    if not (form.is_valid() and (upload := own.filter(pk=form.cleaned_data["upload"]).first())):
        messages.info(request, _("That file is no longer waiting to be imported."))
        return redirect("sheets:home", term.pk)
    add_missing, fingerprint = form.cleaned_data["add_missing"], form.cleaned_data["fingerprint"]
    outcome = _import(upload, add_missing, fingerprint)
    if not outcome.stored:
        if fingerprint:
            text = _("The term has changed since the preview, so nothing was stored. Look again.")
            messages.warning(request, text)
        return _preview(request, upload, outcome, add_missing)
    upload.delete()
    counts = outcome.counts().values()
    totals = {status: sum(one[status] for one in counts) for status in ("new", "changed")}
    message = _("Imported %(name)s: %(new)d new, %(changed)d changed.")
    messages.success(request, message % (totals | {"name": upload.name}))
    return redirect(term)


def _import(upload: Upload, add_missing: bool, fingerprint: str = "") -> ImportResult:
    return import_sheets(
        upload.term,
        upload.user,
        upload.name,
        bytes(upload.content),
        kind=upload.kind,
        add_missing=add_missing,
        dry_run=not fingerprint,
        previewed=fingerprint,
    )


def _preview(
    request: Request, upload: Upload, outcome: ImportResult, add_missing: bool
) -> HttpResponse:
    counts, sections = outcome.counts(), []
    for slug, kind in KINDS.items():
        if slug in counts:
            changes = outcome.changes(slug)
            shown = {"changes": changes[:SHOWN_CHANGES], "more": len(changes[SHOWN_CHANGES:])}
            sections.append({"title": kind.title, **counts[slug], **shown})
    context = {
        "term": upload.term,
        "upload": upload,
        "outcome": outcome,
        "add_missing": add_missing,
        "sections": sections,
        "faults": outcome.faults[:SHOWN_FAULTS],
        "more_faults": len(outcome.faults[SHOWN_FAULTS:]),
        "form": SheetForm(user=request.user, initial={"kind": upload.kind}),
    }
    return render(request, f"sheets/{'faults' if outcome.faults else 'preview'}.html", context)


@allow(CONTRIBUTORS)
def export(request: Request, term_id: int) -> HttpResponseBase:
    term = term_of(request, term_id)
    kind, extension = request.GET.get("kind", ""), request.GET.get("format", "xlsx")
    try:
        data = exporter.export_sheets(term, request.user, kind, extension)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("sheets:home", term.pk)
    return _download(data, term, kind, extension)


@allow(CONTRIBUTORS)
def download_template(request: Request, term_id: int) -> HttpResponseBase:
    term = term_of(request, term_id)
    return _download(exporter.template(term, request.user), term, "template", "xlsx")


def _download(data: bytes, term: Term, what: str, extension: str) -> FileResponse:
    stem = slugify(f"{term.name[:100]} {what}", allow_unicode=True) or "term"
    return FileResponse(
        BytesIO(data),
        as_attachment=True,
        filename=f"{stem}.{extension}",
        content_type=CONTENT_TYPES[extension],
    )
