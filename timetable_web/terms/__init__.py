"""What people enter: terms and their records."""
