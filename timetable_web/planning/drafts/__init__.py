"""Creating drafts, editing them by hand and checking them."""
