"""The published pages, and the office's pages for releases and rescheduling."""
