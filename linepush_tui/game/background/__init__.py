"""Slow work, run in another process."""
