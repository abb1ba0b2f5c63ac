"""Releases, the published pages and calendar feeds, and rescheduling."""
