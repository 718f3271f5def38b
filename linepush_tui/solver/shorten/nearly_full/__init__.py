"""Short solutions for boards with only two or three gaps, by meeting in the middle several times over.

With so few shapes no score tells a near board from a far one, but loops are quick to list. Take all short loops,
and the start followed by each. Pairs that together put a few chosen tokens right make the next two lists, and so
on, until the lists are long enough to meet in all the tokens left. This is Wagner's generalized birthday
algorithm, on a chain of stabilizers. Each round doubles the length, and longer lists need fewer rounds.

    schedule     The stage of `solve`: how long the lists may be
    loop_lists   The first list
    meetings     The rounds
"""
