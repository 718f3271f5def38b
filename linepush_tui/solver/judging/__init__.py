"""What tells an author whether a level is good."""
