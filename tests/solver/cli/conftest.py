import json
from typing import NamedTuple

import pytest

from solver.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def figures(self):
        return json.loads(self.out.splitlines()[-1])


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *words: Outcome(main(list(map(str, words))), *capsys.readouterr())
