"""A beam search over pushes, which brings tokens near home. Throughout, a token is named by its home's place.

search        The beam itself
scores        Which boards it keeps
near_goal     The boards from which the way to the goal is known, for the beam to run into
shape_graph   Every push of every shape as arrays, so that a whole beam moves at once
"""
