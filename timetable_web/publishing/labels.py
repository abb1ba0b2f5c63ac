"""Labels that several pages share."""

from django.utils.translation import gettext_lazy as _

KIND_PLURALS = {
    "groups": _("Groups"),
    "professors": _("Professors"),
    "rooms": _("Rooms"),
    "courses": _("Courses"),
    "students": _("Students"),
}
