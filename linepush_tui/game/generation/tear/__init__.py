"""Tearing a picture.

`tearing` is the call, `beam` the search and `cracks` its steps. `taste` is its score, with `sights` for what shows at
a glance. `week` says what each day asks for.
"""
