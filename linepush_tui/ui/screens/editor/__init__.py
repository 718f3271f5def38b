"""Editing a pack and its levels."""
