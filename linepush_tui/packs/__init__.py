"""Levels, and the files and codes that hold them.

- `level` has the values, `locate` finds a pack by what the user typed, and `share` makes and reads share codes.
- `reading/` turns a file into a pack, or into an error that names the cause.
- `warnings/` looks over a pack that has loaded, for what its author probably did not mean.
- `writing/` turns a changed pack back into its file, with the author's comments kept.
"""
