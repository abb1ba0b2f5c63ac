"""Makes `python -m timetable_web` run the `timetable` command."""

from timetable_web.command import main

main()
