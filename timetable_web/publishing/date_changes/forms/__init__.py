"""The forms of the pages that change a meeting and book a room."""
