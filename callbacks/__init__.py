"""Wiring and the cache: settings in, one library call, layouts out."""
