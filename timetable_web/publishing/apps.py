"""Django's configuration of the publishing app."""

from django.apps import AppConfig


class PublishingConfig(AppConfig):
    name = "timetable_web.publishing"

    def ready(self) -> None:
        # These modules import models, which cannot be done before the apps are ready.
        from timetable_web.planning.linked_time import linked_time_wanted
        from timetable_web.planning.runs.starting_points import release_wanted
        from timetable_web.publishing.date_changes.bookings import booking_changed
        from timetable_web.publishing.date_changes.transaction import occurrences_changed
        from timetable_web.publishing.date_mail.affected import queue_notices
        from timetable_web.publishing.date_mail.booking_requests import queue_request_mail
        from timetable_web.publishing.linked_terms.weekly import linked_timetables
        from timetable_web.publishing.rescheduling.report_remapping import remap_reports
        from timetable_web.publishing.rescheduling.report_states import follow_availability
        from timetable_web.publishing.rescheduling.starting_point import answer_with_release
        from timetable_web.terms.writes.grid_change import grid_changed
        from timetable_web.terms.writes.transaction import term_changed

        release_wanted.connect(answer_with_release)
        linked_time_wanted.connect(linked_timetables)
        grid_changed.connect(remap_reports)
        term_changed.connect(follow_availability)
        occurrences_changed.connect(queue_notices)
        booking_changed.connect(queue_request_mail)
