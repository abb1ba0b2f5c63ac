"""The REST API. Each view calls the same function as the matching page."""
