"""A fixture that runs the command line and captures its output."""

import json
from typing import NamedTuple

import pytest

from solver.cli import main


class CommandResult(NamedTuple):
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
    return lambda *arguments: CommandResult(main(list(map(str, arguments))), *capsys.readouterr())
