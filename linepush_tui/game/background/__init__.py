"""What goes on beside the game: slow jobs in other processes, and an upgrade."""
