"""The algorithms of five papers. The module named after an algorithm holds its `ALGORITHM`."""
