"""The API's views. The docstrings of view classes and their routes appear in the schema."""
