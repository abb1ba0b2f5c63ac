import pytest

from tests.web.planning.helpers import PLACES
from timetable_web.planning.drafts.creation import create_draft


@pytest.fixture
def draft(term, administrator):
    return create_draft(term, PLACES, name="First try", user=administrator)


@pytest.fixture(autouse=True)
def one_thread(settings):
    settings.SOLVER_THREADS = 1


@pytest.fixture
def sent(monkeypatch):
    """The tasks that the workers were told about."""
    messages = []
    monkeypatch.setattr(
        "timetable_web.planning.runs.dispatch.send", lambda task, *_: messages.append(task)
    )
    return messages
