"""The commands that set up, run, upgrade, back up and restore a site."""
