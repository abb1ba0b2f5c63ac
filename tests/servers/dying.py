"""Kills a process after each write of an action in turn, and checks that none leaves a trace.

It runs in a site's shell, and prints how many deaths each action had before it went through.
"""

import json
import os
import signal
import traceback
from itertools import count

from django.apps import apps
from django.db import connection
from django.db.models import QuerySet

from solver.formats import problem_to_json
from solver.model import Placement, Timetable
from tests.web.faculty import small_faculty
from timetable_web.accounts.models import User
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.problem_files import import_problem
from timetable_web.publishing.releases import publish
from timetable_web.sheets.importer import import_sheets
from timetable_web.terms.models import Term
from timetable_web.terms.writes.transaction import term_transaction


def census():
    tables = apps.get_models(include_auto_created=True)
    found = {one: QuerySet(one).count() for one in tables if one.__name__ != "Worker"}
    return found, list(Term.objects.values_list("revision"))


def dies(action, fatal_write):
    writes = count(1)

    def watch(execute, sql, *rest):
        result = execute(sql, *rest)
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and next(writes) == fatal_write:
            os.kill(os.getpid(), signal.SIGKILL)
        return result

    connection.close()
    if not (child := os.fork()):
        try:
            with connection.execute_wrapper(watch):
                action()
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, -signal.SIGKILL)
    return status != 0


def deaths_of(action):
    before, deaths = census(), 0
    while dies(action, deaths + 1):
        deaths += 1
        assert census() == before, f"Dying at write {deaths} left something behind."
    assert census() != before
    return deaths


def draft_at(period):
    return create_draft(term, Timetable({"ALG-1": Placement(0, period, ("A1",))}), name="Draft")


admin, file = User.objects.get(username="admin"), json.dumps(problem_to_json(small_faculty()))
term = import_problem("term.json", file.encode(), user=admin)
with term_transaction(term):
    term.professor_set.update(email="staff@example.org")
publish(draft_at(0), confirm=True)
moved = draft_at(1)
actions = {
    "import a problem": lambda: import_problem("term.json", file.encode(), user=admin),
    "import a sheet": lambda: import_sheets(
        term, admin, "rooms.csv", b"name,capacity\nAttic,9\nCellar,12\n", kind="rooms"
    ),
    "publish": lambda: publish(moved, confirm=True),
}
print(json.dumps({name: deaths_of(action) for name, action in actions.items()}))
