"""The pages that upload, preview, import and export spreadsheets."""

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
from timetable_web.sheets.forms import ImportConfirmationForm, SheetUploadForm
from timetable_web.sheets.import_result import ImportResult
from timetable_web.sheets.importer import import_sheets
from timetable_web.sheets.kinds import SHEET_TYPES
from timetable_web.sheets.models import Upload
from timetable_web.sheets.writers import CONTENT_TYPES
from timetable_web.terms.models import Term
from timetable_web.terms.views.common import get_term_or_404

UPLOAD_LIFETIME = timedelta(days=1)
MAX_SHOWN_CHANGES = 200  # For each sheet type.
MAX_SHOWN_ERRORS = 2_000


@allow(CONTRIBUTORS)
def home(request: Request, term_id: int) -> HttpResponse:
    """Show the import and export page, or preview the file that was posted."""
    term, user = get_term_or_404(request, term_id), request.user
    form_data = (request.POST, request.FILES) if request.method == "POST" else ()
    form = SheetUploadForm(*form_data, user=user)
    if not form.is_valid():
        sheet_types = [
            sheet_type
            for sheet_type in SHEET_TYPES.values()
            if user.is_planner or sheet_type.can_import(user)
        ]
        return render(
            request, "sheets/home.html", {"term": term, "form": form, "sheet_types": sheet_types}
        )
    file, kind = form.cleaned_data["file"], form.cleaned_data["kind"]
    Upload.objects.filter(created_at__lt=timezone.now() - UPLOAD_LIFETIME).delete()
    upload = Upload.objects.create(
        term=term, user=user, name=file.name, content=file.read(), kind=kind
    )
    return _render_preview(
        request, upload, _import_upload(upload, add_missing=False), add_missing=False
    )


@allow(CONTRIBUTORS)
def confirm(request: Request, term_id: int) -> HttpResponse:
    """Import a previewed upload, or preview it again if nothing was stored."""
    term, form = get_term_or_404(request, term_id), ImportConfirmationForm(request.POST)
    user_uploads = Upload.objects.filter(term=term, user=request.user)
    if not (
        form.is_valid() and (upload := user_uploads.filter(pk=form.cleaned_data["upload"]).first())
    ):
        messages.info(request, _("That file is no longer waiting to be imported."))
        return redirect("sheets:home", term.pk)
    add_missing, fingerprint = form.cleaned_data["add_missing"], form.cleaned_data["fingerprint"]
    result = _import_upload(upload, add_missing, fingerprint)
    if not result.stored:
        if fingerprint:
            text = _("The term has changed since the preview, so nothing was stored. Look again.")
            messages.warning(request, text)
        return _render_preview(request, upload, result, add_missing)
    upload.delete()
    counts = result.counts().values()
    totals = {
        status: sum(sheet_counts[status] for sheet_counts in counts)
        for status in ("new", "changed")
    }
    message = _("Imported %(name)s: %(new)d new, %(changed)d changed.")
    messages.success(request, message % (totals | {"name": upload.name}))
    return redirect(term)


def _import_upload(upload: Upload, add_missing: bool, fingerprint: str = "") -> ImportResult:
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


def _render_preview(
    request: Request, upload: Upload, result: ImportResult, add_missing: bool
) -> HttpResponse:
    counts, sections = result.counts(), []
    for slug, sheet_type in SHEET_TYPES.items():
        if slug in counts:
            changes = result.changes(slug)
            shown = {
                "changes": changes[:MAX_SHOWN_CHANGES],
                "more": len(changes[MAX_SHOWN_CHANGES:]),
            }
            sections.append({"title": sheet_type.title, **counts[slug], **shown})
    context = {
        "term": upload.term,
        "upload": upload,
        "result": result,
        "add_missing": add_missing,
        "sections": sections,
        "errors": result.errors[:MAX_SHOWN_ERRORS],
        "more_errors": len(result.errors[MAX_SHOWN_ERRORS:]),
        "form": SheetUploadForm(user=request.user, initial={"kind": upload.kind}),
    }
    return render(request, f"sheets/{'errors' if result.errors else 'preview'}.html", context)


@allow(CONTRIBUTORS)
def export(request: Request, term_id: int) -> HttpResponseBase:
    term = get_term_or_404(request, term_id)
    kind, extension = request.GET.get("kind", ""), request.GET.get("format", "xlsx")
    try:
        data = exporter.export_sheets(term, request.user, kind, extension)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("sheets:home", term.pk)
    return _download(data, term, kind, extension)


@allow(CONTRIBUTORS)
def download_template(request: Request, term_id: int) -> HttpResponseBase:
    term = get_term_or_404(request, term_id)
    return _download(exporter.export_template(term, request.user), term, "template", "xlsx")


def _download(data: bytes, term: Term, suffix: str, extension: str) -> FileResponse:
    stem = slugify(f"{term.name[:100]} {suffix}", allow_unicode=True) or "term"
    return FileResponse(
        BytesIO(data),
        as_attachment=True,
        filename=f"{stem}.{extension}",
        content_type=CONTENT_TYPES[extension],
    )
