from django.urls import path
from rest_framework.routers import SimpleRouter

from timetable_web.api.views import (
    accounts,
    docs,
    drafts,
    published,
    records,
    releases,
    rescheduling,
    runs,
    sheets,
    terms,
)
from timetable_web.api.views.base import Endpoint
from timetable_web.terms.record_types import RECORD_TYPES

ROUTES: dict[str, type[Endpoint]] = {
    "accounts": accounts.Accounts,
    "imports": terms.Imports,
    "terms": terms.Terms,
    "runs": runs.Runs,
    "drafts": drafts.Drafts,
    "published": published.Published,
    "subscriptions": published.Subscriptions,
}
TERM_ROUTES: dict[str, type[Endpoint]] = {
    **{slug: records.records_of(entity) for slug, entity in RECORD_TYPES.items()},
    "sheets": sheets.Sheets,
    "history": terms.History,
    "obstacles": terms.Obstacles,
    "runs": runs.TermRuns,
    "drafts": drafts.TermDrafts,
    "releases": releases.Releases,
    "reports": rescheduling.Reports,
    "hits": rescheduling.Hits,
    "proposals": rescheduling.Proposals,
}

router = SimpleRouter(use_regex_path=False)
for name, view in ROUTES.items():
    router.register(name, view, basename=name)
for name, view in TERM_ROUTES.items():
    router.register(f"terms/<int:term>/{name}", view, basename=f"term-{name}")

app_name = "api"
urlpatterns = [
    path("", docs.browse, name="browse"),
    path("schema/", docs.schema, name="schema"),
    path("token/", accounts.TokenView.as_view(), name="token"),
    *router.urls,
]
