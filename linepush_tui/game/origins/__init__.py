"""Where levels come from. Each source is one module, which both front ends play through `origin.Origin`.

The name of the module is stored with the level played last, and its function `restore` finds that level again.
"""
