"""Parsing of request bodies, and the choice of the response's media type."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import JSONParser


class DepthLimitedJSONParser(JSONParser):
    """Answers JSON that is nested too deeply with a 400, not a server error."""

    def parse(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().parse(*args, **kwargs)
        except RecursionError:
            raise ParseError(_("The JSON is nested too deeply.")) from None


class IgnoreAcceptHeader(DefaultContentNegotiation):
    """Ignores `Accept`, so that a request for a download's own media type is not refused."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type
