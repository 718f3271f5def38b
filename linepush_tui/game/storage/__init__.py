"""Saved progress and settings, and where they live."""
