"""iCalendar feeds of the published timetables."""
