"""API views for tokens and accounts."""

from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.authtoken.models import Token
from rest_framework.authtoken.serializers import AuthTokenSerializer
from rest_framework.exceptions import NotAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from timetable_web.accounts.access import ADMINISTRATORS, PUBLIC
from timetable_web.accounts.forms import AccountForm
from timetable_web.accounts.models import Department, User
from timetable_web.api.filters import AccountFilters
from timetable_web.api.serializers.accounts import AccountSerializer
from timetable_web.api.views.base import BaseViewSet, get_referenced
from timetable_web.natural_order import NaturallySorted

THROTTLED_RESPONSE = OpenApiResponse(
    OpenApiTypes.OBJECT, "Too many wrong passwords. See `Retry-After`."
)


class TokenView(APIView):
    roles = PUBLIC

    def perform_authentication(self, request: Request) -> None:
        """Defers authentication, so that a request with a revoked token can still get a new one."""

    def check_permissions(self, request: Request) -> None:
        """Lets anybody ask for a token."""

    @extend_schema(
        request=AuthTokenSerializer,
        responses={200: AuthTokenSerializer, 429: THROTTLED_RESPONSE},
        auth=[],
    )
    def post(self, request: Request) -> Response:
        """The account's token. It stays the same until it is revoked or the password changes."""
        credentials = AuthTokenSerializer(data=request.data, context={"request": request})
        credentials.is_valid(raise_exception=True)
        token, _ = Token.objects.get_or_create(user=credentials.validated_data["user"])
        return Response({"token": token.key})

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """Revoke the token that this request carries."""
        if not isinstance(request.auth, Token):
            raise NotAuthenticated
        request.auth.delete()
        return Response(status=204)


class AccountViewSet(BaseViewSet):
    """An account is closed with `is_active`, never deleted: the history names it."""

    roles = ADMINISTRATORS
    queryset = User.objects.prefetch_related("departments")
    serializer_class = AccountSerializer
    filterset_class = AccountFilters

    def list(self, request: Request) -> Response:
        accounts = NaturallySorted(self.filter_queryset(self.get_queryset()), "username")
        page = self.paginate_queryset(accounts)
        return self.get_paginated_response([_account_values(account) for account in page or ()])

    def retrieve(self, request: Request, pk: int) -> Response:
        return Response(_account_values(self.get_object()))

    def create(self, request: Request) -> Response:
        return Response(self._save(None, {"is_active": True, "departments": []}), 201)

    def partial_update(self, request: Request, pk: int) -> Response:
        account = self.get_object()
        return Response(self._save(account, _account_values(account)))

    def _save(self, account: User | None, defaults: dict[str, Any]) -> dict[str, Any]:
        data = defaults | self.validated_body(AccountSerializer)
        departments = Department.objects.all()
        data["departments"] = [
            get_referenced("departments", departments, code=code).pk for code in data["departments"]
        ]
        data["new_password"] = data.pop("password", "")
        form = AccountForm(data, instance=account, edited_by=self.user)
        if not form.is_valid():
            errors = form.errors.as_data()
            raise ValidationError({name.removeprefix("new_"): errors[name] for name in errors})
        return _account_values(self.get_queryset().get(pk=form.save().pk))


def _account_values(account: User) -> dict[str, Any]:
    values = {name: getattr(account, name) for name in ("id", *AccountForm.Meta.fields)}
    return values | {"departments": [department.code for department in account.departments.all()]}
