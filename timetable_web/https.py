"""The settings that follow from the site's public address."""

from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

YEAR = 365 * 24 * 60 * 60


def host_of(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.path:
        raise ImproperlyConfigured(
            f"TIMETABLE_URL must be like https://timetable.example.edu, with no path, not {url!r}."
        )
    return f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname


def behind_tls_proxy(url: str) -> dict[str, Any]:
    return {
        "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https"),
        "SECURE_SSL_REDIRECT": True,
        "SECURE_SSL_HOST": urlsplit(url).netloc,
        "SECURE_REDIRECT_EXEMPT": ["^healthz$"],  # Health checks do not pass the proxy.
        "SECURE_HSTS_SECONDS": YEAR,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": True,
        "SECURE_HSTS_PRELOAD": True,
        "CSRF_TRUSTED_ORIGINS": [url],
        "CSRF_COOKIE_SECURE": True,
        "SESSION_COOKIE_SECURE": True,
        # With this prefix, no other site of the university's domain can plant these cookies.
        "CSRF_COOKIE_NAME": "__Host-csrftoken",
        "SESSION_COOKIE_NAME": "__Host-sessionid",
    }
