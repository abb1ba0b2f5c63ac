"""Terms, and the records that people enter for them."""
