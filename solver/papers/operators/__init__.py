"""The compiled parts of the papers' algorithms, cached apart from the kernel."""
