"""What goes on beside the game: slow jobs in other processes, changes on disk, and an upgrade."""
