"""The fields of requests and responses. Class names and docstrings appear in the schema."""
