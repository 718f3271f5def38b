"""Warnings: what the reader says of a pack that loads, but probably not as its author meant.

A new warning goes in the module that looks at the same thing:

    file_text         the raw text, for what valid TOML drops or swallows
    ignored_keys      keys, tables and values that the reader passes over
    misread_grids     signs that are read as tokens, but were meant as dividers or gaps
    lookalike_labels  labels that look the same, or like nothing
    level_design      levels that were read as typed, but would not play or look as meant

Each function there yields sentences that give the cause and the mend. Add its call to `collect`, which says
where, and a row to the warnings in docs/packs.md.

A warning is shown in the game too, so it must not tell whether a level can be solved, and it must be cheap: what
needs a search belongs in the `check` command.
"""
