"""A play-through, new levels and saved progress, with no terminal in sight."""
