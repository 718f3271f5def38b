"""What both front ends say, free of either: notes, phrases and the examples of patterns."""
