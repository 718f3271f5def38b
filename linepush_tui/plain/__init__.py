"""The game as lines of text, written to be heard: a second front end on the same play-through.

It has no rule of its own, sends no escape sequence, and does not load Textual.
"""
