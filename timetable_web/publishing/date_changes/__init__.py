"""Changes to single meetings, and bookings: how they apply, clash, and are made."""
