"""What linked terms have published and booked, as busy time by date and by week."""
