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


def run_fet(source: bytes, seconds: float) -> tuple[float, bytes | None]:
    """Run FET. Return the seconds taken, and the solved .fet file or None if there is none."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "input.fet").write_bytes(source)
        command = ["fet-cl", f"--inputfile={folder}/input.fet", f"--outputdir={folder}"]
        command += [f"--writetimetables{report}=false" for report in _REPORTS.split()]
        started = time.monotonic()
        try:
            # FET does not always keep its own time limit.
            subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=seconds)
        except subprocess.TimeoutExpired:
            return seconds, None
        elapsed = time.monotonic() - started
        solved = Path(folder, "timetables/input/input_data_and_timetable.fet")
        return elapsed, solved.read_bytes() if solved.exists() else None
