from typing import Any

from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from timetable_web.accounts.access import has_access


class DeclaredRoles(BasePermission):
    """A view's `roles` may read it; its `writers`, if it names any, are those who may write."""

    def has_permission(self, request: Request, view: Any) -> bool:
        writers = None if request.method in SAFE_METHODS else getattr(view, "writers", None)
        return has_access(writers or view.roles, request.user)
