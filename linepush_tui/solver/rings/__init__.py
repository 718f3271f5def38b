"""Solving by turning rings: the fewest turns, and the method that the lessons teach."""
