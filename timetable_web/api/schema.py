"""Adds to each route what the roles and the error handler imply."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

from timetable_web.accounts.access import PUBLIC, declared_roles

REFUSALS = {
    "400": "A bad request. Each key is a field at fault, or `non_field_errors`.",
    "401": "No token, or one that is not valid.",
    "403": "The account's role does not allow it.",
    "404": "There is no such thing that the account may see.",
}
CONFLICT = {"409": "Somebody else changed it first. Nothing was stored."}


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            refusals = REFUSALS if self.method == "GET" else REFUSALS | CONFLICT
            body = {"application/json": {"schema": {"type": "object"}}}
            for code, meaning in refusals.items():
                operation["responses"].setdefault(code, {"description": meaning, "content": body})
            if declared_roles(type(self.view)) == PUBLIC:
                operation["security"] = [*operation.get("security", ()), {}]
        return operation

    def get_tags(self) -> list[str]:
        """What a term holds is listed under its own name."""
        parts = self._tokenize_path()
        return parts[1:2] if "/terms/{term}/" in self.path else parts[:1]
