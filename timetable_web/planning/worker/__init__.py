"""Code that runs only in a Celery worker. It imports the search, and therefore Numba."""
