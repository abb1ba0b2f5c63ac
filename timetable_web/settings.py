"""Django's settings. Whatever differs between installations comes from the environment."""

import os

import environ
from django.core.exceptions import ImproperlyConfigured

from timetable_web.api.settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401
from timetable_web.hosting.settings import *  # noqa: F403
from timetable_web.hosting.settings import BASE_DIR, DATA_DIR
from timetable_web.https import parse_host, tls_proxy_settings
from timetable_web.secret_key import read_or_create_secret

env = environ.Env()

DEBUG = env.bool("TIMETABLE_DEBUG", False)
SECRET_KEY = env.str("TIMETABLE_SECRET_KEY", "") or read_or_create_secret(DATA_DIR / "secret-key")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("TIMETABLE_HOSTS", default=[])]

SITE_URL = env.str("TIMETABLE_URL", "").lower().rstrip("/")
if SITE_URL:
    ALLOWED_HOSTS.append(parse_host(SITE_URL))
if _has_tls := SITE_URL.startswith("https:"):
    vars().update(tls_proxy_settings(SITE_URL))
PROXIES = int(env.str("TIMETABLE_PROXIES", "") or _has_tls)
WAITRESS = {
    "clear_untrusted_proxy_headers": False,  # Django's settings decide which to trust.
    "max_request_body_size": 128 * 2**20,  # Above the forms' limits, which have clearer errors.
}

INSTALLED_APPS = [
    "timetable_web.accounts",
    "timetable_web.terms",
    "timetable_web.sheets",
    "timetable_web.planning",
    "timetable_web.publishing",
    "timetable_web.api",
    "timetable_web.hosting",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "rest_framework.authtoken",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "timetable_web.csp.ContentSecurityPolicyMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "timetable_web.terms.wording.WordingMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "timetable_web.accounts.access.AccessMiddleware",
    "timetable_web.accounts.throttling.ThrottleMiddleware",
]
ROOT_URLCONF = "timetable_web.urls"
WSGI_APPLICATION = "timetable_web.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
FORM_RENDERER = "timetable_web.form_rendering.FormRenderer"
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000  # An availability grid has up to 60 x 64 cells.

STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True  # Serves files in place, so collectstatic is not needed.

SQLITE = "django.db.backends.sqlite3"
DATABASES = {
    "default": env.db_url_config(url)
    if (url := env.str("DATABASE_URL", ""))
    else {"ENGINE": SQLITE, "NAME": DATA_DIR / "timetable.sqlite3"}
}
DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"] == SQLITE:
    # Readers never wait, and writers queue up instead of failing halfway through.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["timetable_web.accounts.throttling.ThrottledBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "home"
PASSWORD_RESET_TIMEOUT = 2 * 60 * 60

OIDC_ISSUER = env.str("TIMETABLE_OIDC_ISSUER", "").rstrip("/")
OIDC_CLIENT_ID = env.str("TIMETABLE_OIDC_CLIENT_ID", "")
OIDC_CLIENT_SECRET = os.environ.get("TIMETABLE_OIDC_CLIENT_SECRET", "")  # `env` expands a "$".
OIDC_NEW_ACCOUNTS = env.bool("TIMETABLE_OIDC_NEW_ACCOUNTS", False)
OIDC_TRUST_EMAIL = env.bool("TIMETABLE_OIDC_TRUST_EMAIL", False)
if OIDC_ISSUER and not (OIDC_CLIENT_ID and OIDC_CLIENT_SECRET):
    raise ImproperlyConfigured(
        "TIMETABLE_OIDC_ISSUER needs TIMETABLE_OIDC_CLIENT_ID and TIMETABLE_OIDC_CLIENT_SECRET."
    )

LANGUAGE_CODE = "en"
LOCALE_PATHS = [BASE_DIR / "locale"]
TIME_ZONE = env.str("TIMETABLE_TIME_ZONE", "UTC")

MAIL_CONFIGURED = bool(env.str("EMAIL_URL", ""))
vars().update(env.email_url_config(env.str("EMAIL_URL", "") or "dummymail://"))
DEFAULT_FROM_EMAIL = env.str("TIMETABLE_FROM_EMAIL", "timetable@localhost")
EMAIL_TIMEOUT = 30

# By default, Django logs errors to the console only with DEBUG.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
