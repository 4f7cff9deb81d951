"""Several analyses side by side."""
