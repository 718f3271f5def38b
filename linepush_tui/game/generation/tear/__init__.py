"""Tearing a picture. `tearing` is the call, `beam` the search, `cracks` its steps, `taste` its score, and `week` says
what each day asks for."""
