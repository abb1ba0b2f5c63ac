"""The REST API. Its views are thin: each calls the function that the page calls."""
