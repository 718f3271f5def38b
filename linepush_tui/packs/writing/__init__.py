"""From a pack to the bytes of a file, with the author's comments and layout kept."""
