"""Finds, without searching, reasons why a problem has no complete timetable."""
