"""Shortest solutions, with the proof that none is shorter. The cost grows exponentially with the distance.

proof        The stages of `solve` that use this folder, and how long a proof should take
both_ends    The search between compact boards: breadth first, from the start and from the goal
frontier     One side of that search
codec        Boards packed into words, and pushed in that form
duplicates   Finding equal boards in arrays, which is where most of the time goes
gathering    A*, from a start that is not compact to the compact boards
streaming    Layers too large to store. Only the longest proofs need it
"""
