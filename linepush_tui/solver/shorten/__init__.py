"""Shorter solutions, for as long as time allows. Nothing here proves that a solution is the shortest.

    schedule       The stage of `solve` that shortens: how it shares out the time
    goal_tables    Which tables are worth building for a goal, and keeping them for the next solve
    beam/          A beam search over pushes. Up to about 30 tokens, it finds the whole solution
    given          Tidying a solution that the caller already has

The other two folders serve only some boards, and a reader who is not after those can pass them by.

    large/         Above about 30 tokens the beam stalls short of the goal, and cheap 3-cycles complete its paths
    nearly_full/   With only two or three gaps the beam has nothing to steer by, and lists of loops take its place
"""
