"""The Celery task that mails password reset links."""

from celery import shared_task
from django.contrib.auth.forms import PasswordResetForm


@shared_task(name="timetable_web.accounts.tasks.mail_reset_link")
def mail_reset_link(address: str, site: str) -> None:
    """Mails a reset link if an account has the address.

    The look-up is here, not in the view, so that response times do not reveal who has an account.
    """
    form = PasswordResetForm({"email": address})
    if form.is_valid():
        form.save(
            domain_override=site,
            subject_template_name="accounts/reset_subject.txt",
            email_template_name="accounts/reset_mail.txt",
        )
