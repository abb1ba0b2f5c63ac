"""Releases, and all that staff read, subscribe to and report."""
