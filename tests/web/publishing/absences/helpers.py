"""Calls the API of absences as a user, and does the worker's part in this process."""

from rest_framework.test import APIClient

from timetable_web.publishing.absences.job import fill_proposal
from timetable_web.publishing.models import AbsenceProposal

ADA, HALL, B2 = ("professors", "ada"), ("rooms", "A1"), ("rooms", "B2")


def run_worker():
    for pk in AbsenceProposal.objects.values_list("pk", flat=True):
        fill_proposal(pk)


def in_short(change):
    names = ("action", "lecture", "date", "new_date", "start")
    words = (
        [change[name] for name in names] + (change["rooms"] or []) + (change["professors"] or [])
    )
    return " ".join(filter(None, words)).replace("2027-", "")


class Api:
    def __init__(self, user, term):
        self.client, self.term = APIClient(), term
        self.client.force_authenticate(user)

    def call(self, method, path, **body):
        return getattr(self.client, method)(f"/api/v1/terms/{self.term.pk}/{path}", body)

    def try_report(self, subject, first, last=None, **fields):
        dates = {"first_date": f"2027-{first}", "last_date": f"2027-{last or first}"}
        return self.call("post", "absences/", kind=subject[0], code=subject[1], **dates | fields)

    def report(self, *arguments, **fields):
        """Report an absence, and return its path."""
        response = self.try_report(*arguments, **fields)
        assert response.status_code == 201, response.data
        return f"absences/{response.data['id']}/"

    def proposed(self, absence):
        proposal = self.call("get", f"{absence}proposal/").data
        assert proposal["status"] == "finished"
        return list(map(in_short, proposal["changes"]))

    def propose(self, absence):
        assert self.call("post", f"{absence}proposal/").status_code == 202
        run_worker()
        return self.proposed(absence)

    def accept(self, absence):
        response = self.call("post", f"{absence}accept/")
        assert response.status_code == 200, response.data

    def refusal(self, method, path, **body):
        response = self.call(method, path, **body)
        assert response.status_code == 400
        return " ".join(response.data["non_field_errors"])
