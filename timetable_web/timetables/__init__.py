"""Presents timetables, for both the planning and the published pages. It has no models."""
