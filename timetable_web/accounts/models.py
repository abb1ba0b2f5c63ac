"""Users, departments, single sign-on identities and the attempts that throttling counts."""

from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from rest_framework.authtoken.models import Token

from timetable_web.natural_order import natural_key


class Record(models.Model):
    """The base of every record that people enter. The code never changes; the name is shown."""

    code = models.CharField(_("code"))
    name = models.CharField(_("name"), blank=True)
    version = models.PositiveIntegerField(default=1, editable=False)  # Rises with every change.

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name or self.code


class Department(Record):
    class Meta:
        verbose_name = _("department")
        verbose_name_plural = _("departments")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["code"], name="one_department_a_code")]


class Role(models.TextChoices):
    ADMINISTRATOR = "administrator", _("Administrator")
    EDITOR = "editor", _("Department editor")
    PROFESSOR = "professor", _("Professor")
    VIEWER = "viewer", _("Viewer")


class UserManager(BaseUserManager["User"]):
    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(username=self.model.normalize_username(username), **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, username: str, password: str | None = None) -> "User":
        return self.create_user(username, password, role=Role.ADMINISTRATOR)


class User(AbstractBaseUser):
    username = models.CharField(
        _("username"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(_("name"), max_length=200, blank=True)
    email = models.EmailField(_("e-mail address"), blank=True)
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.VIEWER)
    departments = models.ManyToManyField(
        Department, blank=True, related_name="editors", verbose_name=_("departments")
    )
    # A code, not a foreign key: each term has its own row for the same professor.
    professor_code = models.CharField(_("professor's code"), blank=True)
    is_active = models.BooleanField(_("may sign in"), default=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"
    SEARCH_FIELDS = ("username", "name", "email")

    class Meta:
        ordering = ["username"]

    def __str__(self) -> str:
        return self.name or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        has_new_password = self._password is not None  # type: ignore[attr-defined]
        super().save(*args, **kwargs)
        if has_new_password:  # Whoever knew the old password could have fetched the token.
            Token.objects.filter(user=self).delete()

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR

    @property
    def is_planner(self) -> bool:
        """Whether the user works on timetables, and so sees them before they are published."""
        return self.role in (Role.ADMINISTRATOR, Role.EDITOR)

    @property
    def department_names(self) -> list[str]:
        return sorted(map(str, self.departments.all()), key=natural_key)

    def editable_departments(self) -> models.QuerySet[Department]:
        if self.is_administrator:
            return Department.objects.all()
        return self.departments.all() if self.role == Role.EDITOR else Department.objects.none()


class Identity(models.Model):
    """Links an account to the id that the single sign-on provider has for its owner."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    issuer = models.CharField()
    subject = models.CharField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["issuer", "subject"], name="one_account_an_identity")
        ]


class Attempt(models.Model):
    """A recent wrong password, or a recent request for a password reset."""

    class Purpose(models.TextChoices):
        PASSWORD = "password"
        RESET = "reset"

    purpose = models.CharField(max_length=10, choices=Purpose)
    account = models.CharField(max_length=64, db_index=True)  # A digest of the typed name.
    address = models.CharField(max_length=64, db_index=True)  # The client's IP address.
    time = models.DateTimeField(default=timezone.now, db_index=True)
