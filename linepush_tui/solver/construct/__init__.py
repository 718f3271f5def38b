"""A first solution for any compact board, in polynomial time. It is long: about 2,500 pushes for 50 tokens.

A skeleton is any pushes that end in the goal's shape, with tokens still wrong. Inserting a 3-cycle into it makes three
tokens trade their fates and changes nothing else, so about n / 2 insertions make it a solution. In reading order:

    loops            Short loops of pushes at the canonical shape, and what each does to the tokens
    three_cycles     A few 3-cycles, made of those loops
    pair_table       From those few, a 3-cycle through every pair of places
    choices          Which three tokens are worth cycling next
    insertion        Where in the skeleton that is cheapest
    first_solution   The stage of `solve` that puts these together
"""
