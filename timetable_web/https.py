"""The host and HTTPS settings that follow from TIMETABLE_URL."""

from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

YEAR_IN_SECONDS = 365 * 24 * 60 * 60


def parse_host(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.path:
        raise ImproperlyConfigured(
            f"TIMETABLE_URL must be like https://timetable.example.edu, with no path, not {url!r}."
        )
    return f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname


def tls_proxy_settings(url: str) -> dict[str, Any]:
    return {
        "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https"),
        "SECURE_SSL_REDIRECT": True,
        "SECURE_SSL_HOST": urlsplit(url).netloc,
        "SECURE_REDIRECT_EXEMPT": ["^healthz$"],  # Health checks bypass the proxy.
        "SECURE_HSTS_SECONDS": YEAR_IN_SECONDS,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": True,
        "SECURE_HSTS_PRELOAD": True,
        "CSRF_TRUSTED_ORIGINS": [url],
        "CSRF_COOKIE_SECURE": True,
        "SESSION_COOKIE_SECURE": True,
        # With this prefix, no other site of the university's domain can set these cookies.
        "CSRF_COOKIE_NAME": "__Host-csrftoken",
        "SESSION_COOKIE_NAME": "__Host-sessionid",
    }
