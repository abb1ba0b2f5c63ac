"""The papers' own algorithms. A module named after one holds its `METHOD`."""
