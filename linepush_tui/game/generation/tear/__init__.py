"""Tearing a picture. `tearing` is the call, `beam` the search, `cracks` its steps, `taste` its score, with
`sights` for what shows at a glance, and `week` says
what each day asks for."""
