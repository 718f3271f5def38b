"""Warnings about a pack that loads, but probably not as its author meant."""
