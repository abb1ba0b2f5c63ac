"""Which account belongs to a person for whom the identity provider vouches."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from timetable_web.accounts.models import Identity, User


class NoAccount(Exception):
    """Its text is for the person who tried to sign in."""


def is_known(claims: Mapping[str, Any]) -> bool:
    return Identity.objects.filter(issuer=claims["iss"], subject=claims["sub"]).exists()


@transaction.atomic
def account_for(claims: Mapping[str, Any]) -> User:
    """The e-mail address finds it the first time; from then on, the provider's own id does."""
    identity = {"issuer": claims["iss"], "subject": claims["sub"]}
    if known := Identity.objects.filter(**identity).first():
        user = known.user
    else:
        user = _by_address(claims)
        Identity.objects.update_or_create(user=user, defaults=identity)
    if not user.is_active:
        raise NoAccount(_("Your account is closed. An administrator can open it."))
    return user


def _by_address(claims: Mapping[str, Any]) -> User:
    address = str(claims.get("email") or "")
    if not address or not (claims.get("email_verified") is True or settings.OIDC_TRUST_EMAIL):
        raise NoAccount(_("Your university did not confirm an e-mail address for you."))
    # Letters beyond ASCII can change case into somebody else's address.
    match = {"email__iexact" if address.isascii() else "email": address}
    found = list(User.objects.filter(**match))
    found = [user for user in found if user.is_active] or found
    if not found and settings.OIDC_NEW_ACCOUNTS:
        name = str(claims.get("name") or "")[:200]
        return User.objects.create_user(_free_username(address), email=address, name=name)
    if not found:
        message = _("No account has the address %s. Ask an administrator for one.")
    elif len(found) > 1:
        message = _("Several accounts have the address %s. Ask an administrator to keep one.")
    elif Identity.objects.filter(user=found[0], issuer=claims["iss"]).exists():
        message = _("The account with the address %s is somebody else's. Ask an administrator.")
    else:
        return found[0]
    raise NoAccount(message % address)


def _free_username(address: str) -> str:
    stem = re.sub(r"[^\w.@+-]", "", address)[:140]
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(one for one in names if not User.objects.filter(username__iexact=one).exists())
