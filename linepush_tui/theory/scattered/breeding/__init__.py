"""Finding a way to the goal on a huge scattered board. No shipped level needs it, so a reader can pass it by.

evolve: the search, which varies whole move strings and keeps the best
batch: playing a thousand strings at once
likeness: how like the goal each of them ends
nested, nested_cycles: putting the labels right, for goals whose rows nest but are not compact
"""
