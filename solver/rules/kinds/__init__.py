"""The rule classes, grouped by topic."""
