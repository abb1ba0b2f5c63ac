from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from timetable_web.hosting import web


class Command(BaseCommand):
    help = "Serve the site, without workers. The database must have been prepared."

    def add_arguments(self, parser: ArgumentParser) -> None:
        web.add_port_option(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        stopping = web.told_to_stop()
        self.stdout.write(f"The site is at {web.serve(web.listen(options['port']))}")
        self.stdout.flush()
        stopping.wait()
