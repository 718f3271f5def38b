"""From an image, a grid in a text file or a pack's goals to levels that wait for a start.

- `sources` is the way in. It tells these apart, and loads Pillow only once it has met an image.
- `decoding` turns an image file into pixels, and `sprite` finds the picture in them, with `lattice` to undo an
  enlargement, `background` to cut the picture out, and `shades` to turn its colours into a few labels.
- `typed` reads a picture that is made of letters or emoji.
"""

from .sources import DEFAULT_COLORS, DEFAULT_SIZE, Pictures, is_picture_source, load_pictures, read_picture

__all__ = ["DEFAULT_COLORS", "DEFAULT_SIZE", "Pictures", "is_picture_source", "load_pictures", "read_picture"]
