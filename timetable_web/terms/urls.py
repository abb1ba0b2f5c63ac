from typing import Any

from django.urls import URLPattern, include, path

from timetable_web.accounts.access import (
    ADMINISTRATORS,
    CONTRIBUTORS,
    PLANNERS,
    Roles,
    for_roles,
)
from timetable_web.terms import permissions
from timetable_web.terms.models import Student
from timetable_web.terms.record_types import RECORD_TYPES, RecordType
from timetable_web.terms.views import (
    availability,
    bulk,
    choices,
    courses,
    lists,
    records,
    rules,
    setup,
    terms,
)

OWN_LISTS = {"rules": rules.list_rules}
OWN_EDITORS = {"courses": courses.edit_course, "rules": rules.edit_rule}


def entity_routes(entity: RecordType) -> list[URLPattern]:
    slug = entity.slug
    readers: Roles = ADMINISTRATORS if entity.model is Student else PLANNERS
    writers: Roles = PLANNERS if entity.model in permissions.OWNER else ADMINISTRATORS
    edit = OWN_EDITORS.get(slug, records.edit_record)
    pages: list[tuple[str, str, Any, Roles]] = [
        ("", "list", OWN_LISTS.get(slug, lists.list_records), readers),
        ("find/", "find", records.find_record, readers),
        ("new/", "add", edit, writers),
        ("<int:pk>/", "edit", edit, writers),
        ("<int:pk>/history/", "history", records.record_history, writers),
        ("edit/", "bulk-edit", bulk.edit_records, writers),
        ("delete/", "delete", bulk.confirm_deletion, writers),
    ]
    if entity.is_paintable:
        painters = CONTRIBUTORS if slug == "professors" else writers
        pages.append(
            ("<int:pk>/availability/", "availability", availability.availability, painters)
        )
    return [
        path(f"{slug}/{route}", for_roles(roles, view), {"entity": entity}, name=f"{slug}-{name}")
        for route, name, view, roles in pages
    ]


of_a_term = [
    path("", terms.term_home, name="home"),
    path("history/", terms.term_history, name="history"),
    path("source/<int:pk>/", terms.source_file, name="source"),
    path("setup/", setup.edit_term, name="setup"),
    path("setup/breaks/", availability.breaks, name="breaks"),
    path("copy/", setup.copy, name="copy"),
    path("exams/", setup.exam_session, name="exams"),
    path("delete/", setup.delete, name="delete"),
    path("choices/<slug:slug>/", choices.choices, name="choices"),
    *(route for entity in RECORD_TYPES.values() for route in entity_routes(entity)),
]

app_name = "terms"
urlpatterns = [
    path("", terms.list_terms, name="list"),
    path("new/", setup.add_term, name="add"),
    path("<int:term_id>/", include(of_a_term)),
]
