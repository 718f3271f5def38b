"""A pack as an author might keep it."""

TEXT = """\
# My pack
Title = "Mine"  # working title
mood = "calm"

[colors]
A = "teal"  # the hero

# About the first
[[level]]
name = "First"
start = '''
A..
BCD
'''
goal = '''
B..
CAD
'''
solution = "RULD"  # found on a train
par = 4
rating = 5

# About the second
[[level]]
start = "#.#"
box = "2x1"

[level.extra]
tags = ["easy"]

# The end
"""
