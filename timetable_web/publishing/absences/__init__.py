"""Dated absences of professors, groups and rooms, and the changes that are proposed for them."""
