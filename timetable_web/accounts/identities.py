"""Finds or creates the account of a person who has signed in at the identity provider."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from timetable_web.accounts.models import Identity, User


class NoAccount(Exception):
    """No usable account matches. The message is shown to the person who tried to sign in."""


def is_linked(claims: Mapping[str, Any]) -> bool:
    return Identity.objects.filter(issuer=claims["iss"], subject=claims["sub"]).exists()


@transaction.atomic
def account_for_claims(claims: Mapping[str, Any]) -> User:
    """Returns the account: by e-mail address the first time, then by the provider's own id."""
    identity_key = {"issuer": claims["iss"], "subject": claims["sub"]}
    if identity := Identity.objects.filter(**identity_key).first():
        user = identity.user
    else:
        user = _account_by_email(claims)
        Identity.objects.update_or_create(user=user, defaults=identity_key)
    if not user.is_active:
        raise NoAccount(_("Your account is closed. An administrator can open it."))
    return user


def _account_by_email(claims: Mapping[str, Any]) -> User:
    email = str(claims.get("email") or "")
    if not email or not (claims.get("email_verified") is True or settings.OIDC_TRUST_EMAIL):
        raise NoAccount(_("Your university did not confirm an e-mail address for you."))
    # Ignoring the case of non-ASCII letters could match somebody else's address.
    lookup = {"email__iexact" if email.isascii() else "email": email}
    users = list(User.objects.filter(**lookup))
    users = [user for user in users if user.is_active] or users
    if not users and settings.OIDC_NEW_ACCOUNTS:
        name = str(claims.get("name") or "")[:200]
        return User.objects.create_user(_unused_username(email), email=email, name=name)
    if not users:
        message = _("No account has the address %s. Ask an administrator for one.")
    elif len(users) > 1:
        message = _("Several accounts have the address %s. Ask an administrator to keep one.")
    elif Identity.objects.filter(user=users[0], issuer=claims["iss"]).exists():
        message = _("The account with the address %s is somebody else's. Ask an administrator.")
    else:
        return users[0]
    raise NoAccount(message % email)


def _unused_username(email: str) -> str:
    stem = re.sub(r"[^\w.@+-]", "", email)[:140]
    candidates = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(
        name for name in candidates if not User.objects.filter(username__iexact=name).exists()
    )
