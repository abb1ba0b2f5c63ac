"""What lasts from term to term: accounts, their roles, and departments."""
