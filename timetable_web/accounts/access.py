"""Which roles may open each route. A route that declares no roles is closed to everybody."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any, TypeVar

from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from timetable_web.accounts.models import Role, User

Roles = frozenset[Role | None]  # None stands for a visitor who has not signed in.
View = TypeVar("View", bound=Callable[..., Any])

ADMINISTRATORS: Roles = frozenset({Role.ADMINISTRATOR})
PLANNERS: Roles = ADMINISTRATORS | {Role.EDITOR}
CONTRIBUTORS: Roles = PLANNERS | {Role.PROFESSOR}
SIGNED_IN: Roles = CONTRIBUTORS | {Role.VIEWER}
PUBLIC: Roles = SIGNED_IN | {None}


class Request(HttpRequest):
    """A request from a signed-in user. Used only in type annotations."""

    user: User


def allow(roles: Roles) -> Callable[[View], View]:
    """Declares who may open a page. An API view has a class attribute `roles` instead."""

    def declare(view: View) -> View:
        vars(view)["roles"] = roles
        return view

    return declare


def for_roles(roles: Roles, view: Callable[..., Any]) -> Callable[..., Any]:
    """Like `allow`, but wraps the view, so that several routes can give it different roles."""
    return allow(roles)(wraps(view)(partial(view)))


def declared_roles(view: Callable[..., Any]) -> Roles | None:
    return getattr(getattr(view, "cls", view), "roles", None)


def has_access(roles: Roles, user: User | AnonymousUser) -> bool:
    return (user.role if isinstance(user, User) else None) in roles


class AccessMiddleware(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: Any
    ) -> HttpResponse | None:
        roles = declared_roles(view)
        if roles is None:
            raise PermissionDenied
        # An API view (it has `cls`) checks the roles itself, after it has read the token.
        if roles == PUBLIC or hasattr(view, "cls") or has_access(roles, request.user):
            return None
        if request.user.is_authenticated:
            raise PermissionDenied
        return redirect_to_login(request.get_full_path())
