"""Levels, and the files and codes that hold them."""
