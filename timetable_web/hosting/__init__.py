"""The commands that set up an installation and run it."""
