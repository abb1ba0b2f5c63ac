"""What runs only in a Celery worker. It imports the search, and so Numba."""
