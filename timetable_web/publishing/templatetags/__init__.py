"""Template tags of the publishing app."""
