"""Tearing a picture: `tearing` is the call, `beam` the search, `cracks` its steps, and `week` each day's demands."""
