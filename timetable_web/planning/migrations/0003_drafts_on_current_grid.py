"""Brings drafts to their term's grid. Version 1.0 did that only when a draft was opened."""

from typing import Any

from django.db import migrations

from solver.model import Period
from timetable_web.planning.drafts.remapping import describe_grid, remap_draft
from timetable_web.terms.dated_grid import DatedGrid
from timetable_web.terms.grid_mapping import GridMapping


def remap_lagging_drafts(apps: Any, schema_editor: Any) -> None:
    drafts = apps.get_model("planning", "Draft").objects.using(schema_editor.connection.alias)
    for pk in list(drafts.values_list("pk", flat=True)):
        draft = drafts.get(pk=pk)
        grid = DatedGrid.of_term(draft.term)
        if draft.grid != describe_grid(grid):
            periods = [Period(*times) for times in draft.grid["periods"]]
            remap_draft(draft, GridMapping(grid.find(draft.grid["days"], periods), grid), {})


class Migration(migrations.Migration):
    dependencies = [("planning", "0002_worker"), ("terms", "0003_term_earlier_grids")]

    operations = [migrations.RunPython(remap_lagging_drafts, migrations.RunPython.noop)]
