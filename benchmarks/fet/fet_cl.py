"""Runs FET's command-line program."""

import subprocess
import tempfile
import time
from pathlib import Path

EXAMPLES = Path("/usr/share/doc/fet-data/examples")
_REPORTS = (
    "statistics dayshorizontal daysvertical timehorizontal timevertical subgroups groups years "
    "teachers teachersfreeperiods rooms subjects activitytags activities"
)


def generate(source: bytes, seconds: float) -> tuple[float, bytes | None]:
    """How long it ran, and the file with every activity locked, if it found a timetable."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input.fet").write_bytes(source)
        command = ["fet-cl", f"--inputfile={folder}/input.fet", f"--outputdir={folder}"]
        command += [f"--writetimetables{report}=false" for report in _REPORTS.split()]
        began = time.monotonic()
        try:
            # Its own time limit is not always kept.
            subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=seconds)
        except subprocess.TimeoutExpired:
            return seconds, None
        taken = time.monotonic() - began
        solved = Path(folder, "timetables/input/input_data_and_timetable.fet")
        return taken, solved.read_bytes() if solved.exists() else None
