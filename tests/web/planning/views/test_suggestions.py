"""Where the editing page says that a selected lecture could go."""

import json

from tests.web.planning.helpers import (
    in_hall,
    url,
)
from timetable_web.planning.drafts.placement_json import write_moves


def test_each_cell_has_a_move_or_a_reason(draft, admin_client):
    cells = admin_client.get(url("places", draft), {"lecture": "PROG-1"}).json()["cells"]

    assert [cell["label"] for cell in cells[:4]] == ["±0", "CS1 has Algebra.", "±0", "+4"]
    assert cells[2]["move"] == json.loads(write_moves({"": in_hall(0, 2)}))[""]


def test_a_refused_cell_offers_a_swap(draft, admin_client):
    page = admin_client.get(url("advice", draft), {"lecture": "PROG-1", "day": 0, "period": 1}).text

    assert "Swap: Algebra goes to Monday at 08:00, Hall" in page
