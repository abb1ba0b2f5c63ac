"""Accounts, roles and departments, which are shared by all terms."""
