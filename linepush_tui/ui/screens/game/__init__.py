"""Choosing, playing and studying a level."""
