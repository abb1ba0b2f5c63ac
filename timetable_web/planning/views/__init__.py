"""The pages for solving a term and for editing its drafts."""
