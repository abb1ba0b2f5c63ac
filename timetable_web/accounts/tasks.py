from celery import shared_task
from django.contrib.auth.forms import PasswordResetForm


@shared_task(name="timetable_web.accounts.tasks.mail_reset_link")
def mail_reset_link(address: str, site: str) -> None:
    """A worker looks the address up, so the page takes as long whether or not it is known."""
    form = PasswordResetForm({"email": address})
    if form.is_valid():
        form.save(
            domain_override=site,
            subject_template_name="accounts/reset_subject.txt",
            email_template_name="accounts/reset_mail.txt",
        )
