"""Finding one's way among the origins: the chapters, where the player left off, and the album."""
