"""The public sources: downloading them, and keeping them on disk."""
