"""Reports of new unavailabilities, and proposals that repair the published timetable."""
