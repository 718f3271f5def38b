"""From the bytes of a file to a pack. `reader` is the way in, and the steps are these:

1. `encoding` turns bytes into text.
2. `source` turns text into TOML tables, forgiving what it can and refusing what is past the limits.
3. `levels` turns a table into a level, with `keys` for its plain values and `grids` for its start and goal.

A file that cannot be read gets its message from `syntax_errors`, or from `other_formats` if it is no pack at all.
What is said of a pack that does load belongs in `packs.warnings`.
"""
