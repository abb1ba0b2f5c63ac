"""Additions to the generated OpenAPI schema: error responses, anonymous access and tags."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

from timetable_web.accounts.access import PUBLIC, declared_roles

ERROR_RESPONSES = {
    "400": "A bad request. Each key is a field at fault, or `non_field_errors`.",
    "401": "No token, or one that is not valid.",
    "403": "The account's role does not allow it.",
    "404": "There is no such thing that the account may see.",
}
CONFLICT_RESPONSE = {"409": "Somebody else changed it first. Nothing was stored."}


class ApiSchema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            errors = (
                ERROR_RESPONSES if self.method == "GET" else ERROR_RESPONSES | CONFLICT_RESPONSE
            )
            content = {"application/json": {"schema": {"type": "object"}}}
            for status, description in errors.items():
                operation["responses"].setdefault(
                    status, {"description": description, "content": content}
                )
            if declared_roles(type(self.view)) == PUBLIC:
                operation["security"] = [*operation.get("security", ()), {}]
        return operation

    def _get_request_for_media_type(self, serializer: Any, direction: Any = "request") -> Any:
        """Describes a body with `schema_parts` as all of them.

        A released body can thus gain optional fields and keep its type in generated clients.
        """
        if parts := getattr(serializer, "schema_parts", ()):
            return {"allOf": [self.resolve_serializer(part, direction).ref for part in parts]}, True
        return super()._get_request_for_media_type(serializer, direction)

    def get_tags(self) -> list[str]:
        """Tags a route below a term by its resource, such as `rooms`, instead of `terms`."""
        parts = self._tokenize_path()
        return parts[1:2] if "/terms/{term}/" in self.path else parts[:1]
