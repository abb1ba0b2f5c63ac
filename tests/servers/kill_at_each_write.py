"""Kills a process after each database write of an action, and checks that nothing is stored.

The script runs in a site's shell. It prints how often each action was killed before it completed.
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


def database_state():
    models = apps.get_models(include_auto_created=True)
    row_counts = {model: QuerySet(model).count() for model in models if model.__name__ != "Worker"}
    return row_counts, list(Term.objects.values_list("revision"))


def run_until_killed(action, fatal_write):
    """Run the action in a child that is killed at the given write. Return whether it was killed."""
    writes = count(1)

    def kill_at_fatal_write(execute, sql, *rest):
        result = execute(sql, *rest)
        if sql.startswith(("INSERT", "UPDATE", "DELETE")) and next(writes) == fatal_write:
            os.kill(os.getpid(), signal.SIGKILL)
        return result

    connection.close()
    if not (child := os.fork()):
        try:
            with connection.execute_wrapper(kill_at_fatal_write):
                action()
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, -signal.SIGKILL)
    return status != 0


def count_kills(action):
    before, kills = database_state(), 0
    while run_until_killed(action, kills + 1):
        kills += 1
        assert database_state() == before, f"Dying at write {kills} left something behind."
    assert database_state() != before
    return kills


def draft_at(period):
    return create_draft(term, Timetable({"ALG-1": Placement(0, period, ("A1",))}), name="Draft")


admin, problem_json = (
    User.objects.get(username="admin"),
    json.dumps(problem_to_json(small_faculty())),
)
term = import_problem("term.json", problem_json.encode(), user=admin)
with term_transaction(term):
    term.professor_set.update(email="staff@example.org")
publish(draft_at(0), confirm=True)
moved_draft = draft_at(1)
actions = {
    "import a problem": lambda: import_problem("term.json", problem_json.encode(), user=admin),
    "import a sheet": lambda: import_sheets(
        term, admin, "rooms.csv", b"name,capacity\nAttic,9\nCellar,12\n", kind="rooms"
    ),
    "publish": lambda: publish(moved_draft, confirm=True),
}
print(json.dumps({name: count_kills(action) for name, action in actions.items()}))
