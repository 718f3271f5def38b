"""Finding a way to the goal on a huge scattered board. No shipped level needs it, so a reader can pass it by."""
