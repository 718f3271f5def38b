"""A puzzle for each date: which it is, the player's result, and the streak."""
