"""Mail about date changes and bookings."""
