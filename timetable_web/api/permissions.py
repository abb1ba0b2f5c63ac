"""The permission class that checks a request against the roles that its view declares."""

from typing import Any

from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from timetable_web.accounts.access import has_access


class HasDeclaredRole(BasePermission):
    """Lets a view's `roles` read, and its `writers` write. Without `writers`, `roles` may write."""

    def has_permission(self, request: Request, view: Any) -> bool:
        writers = None if request.method in SAFE_METHODS else getattr(view, "writers", None)
        return has_access(writers or view.roles, request.user)
