"""From a pack to the bytes of a file, with the author's comments and layout kept.

- `document` makes the new text from the old, and checks it. For that, `positions` finds where things stand in TOML,
  `key_edits` changes one key, `color_edits` a colour, and `level_order` adds, moves and removes whole levels.
- `files` puts the text on the disk without risk to the old one.
- `solutions` does all of this for `solve --write`.
"""
