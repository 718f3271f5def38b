"""Finding solutions. Start at `solve.py`, whose `stages` says what is tried, and when.

    solve, attempt, budget   The order of the stages, what they share, and their clock
    space                    A compact board as a shape and a list of tokens, which is how every stage sees it
    glance                   The first stage: searches of fixed effort. Seeds depend on it, so it is frozen
    exact/                   Shortest solutions with proof, for about 16 distinct tokens or a near goal
    construct/               A long solution for any board, at once
    shorten/                 Shorter solutions, for as long as time allows
    rings/                   Solutions in turns of rings instead of pushes
    judging/                 What makes a level good, measured for its author

A shuffled board of 50 distinct tokens gets its solution like this.

1. `theory.decide` says that the goal can be reached.
2. The glance searches from both ends and runs out of work. A proof would not fit in memory, so none is tried.
3. `construct` pushes the board into the goal's shape, and inserts loops of pushes that each cycle three tokens until
   all are home. That takes about 2,500 pushes, and the caller hears of them at once.
4. `shorten` starts again. A beam search finds some 200 pushes that bring most tokens near home, and a second beam
   inserts the cheapest 3-cycles into those. That makes about 500 pushes.
5. `solve` replays the best solution, and returns it with no claim that it is the shortest.
"""
