"""Completing a skeleton with far cheaper 3-cycles than the construction's. Only above about 30 tokens does it tell.

The construction plays every 3-cycle at the canonical shape. Here they are known at hundreds of shapes, so one can go
in almost anywhere along a skeleton without a detour.

    stops            Paths as lists of shapes, in which pushes cancel by themselves
    hubs             The shapes at which 3-cycles are known
    triple_table     The cheapest known 3-cycle of any three places, at each hub
    insertion_beam   A beam search over which 3-cycle to insert where
"""
