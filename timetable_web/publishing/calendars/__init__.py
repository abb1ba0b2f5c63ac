"""iCalendar feeds of what is published."""
