"""From an image file to pixels, by the one decoder of Pillow's that its content asks for."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from ...engine.errors import LinepushError
from ...engine.push import Array
from ..reading.other_formats import image_format

MAX_PIXELS = 150_000_000
MAX_BYTES = 500_000_000
# A JPEG can be decoded at a fraction of its size, which is much quicker. This much of it is plenty.
_ENOUGH_OF_A_JPEG = 1000
_TOO_LARGE = f"is larger than the limit of {MAX_PIXELS // 10**6} million pixels. Use a smaller copy."


def open_image(path: Path) -> Image.Image:
    """The first frame, upright. A file that is too large is refused before it is decoded."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise LinepushError(f"cannot be read: {error.strerror}.") from None
    with file:
        opening = file.read(32)
        if not opening:
            raise LinepushError("is an empty file.")
        if not (name := image_format(opening)):
            raise LinepushError("is not a PNG, GIF, BMP, JPEG or WebP image. Save it as one of those.")
        if os.fstat(file.fileno()).st_size > MAX_BYTES:
            raise LinepushError(f"is larger than the limit of {MAX_BYTES // 10**6} MB. Use a smaller copy.")
        with _explained(name):
            image = Image.open(file, formats=[name])
            if image.width * image.height > MAX_PIXELS:
                raise LinepushError(_TOO_LARGE)
            image.draft(None, (_ENOUGH_OF_A_JPEG, _ENOUGH_OF_A_JPEG))
            image.load()
            with suppress(Exception):  # Damaged notes on a photograph are no reason to refuse it.
                ImageOps.exif_transpose(image, in_place=True)
    if name == "PNG":
        _scale_transparent_color(image, depth=opening[24])
    return image


def pixels_of(image: Image.Image, box: tuple[int, int, int, int], most: int) -> Array:
    """A part of the image, thinned to at most so many pixels a side: (rows, columns, 4), uint8.

    Each pixel is opaque, or else all zeros.
    """
    width, height = box[2] - box[0], box[3] - box[1]
    scale = min(1, most / max(width, height))
    size = max(1, round(width * scale)), max(1, round(height * scale))
    part = image.resize(size, Image.Resampling.NEAREST, box)
    if part.mode.startswith("I"):
        # Pillow would clip 16 bits of grey to white.
        grey = np.asarray(part)
        alpha = np.where(grey == image.info.get("transparency", -1), 0, 255)
        pixels = np.dstack([*[grey >> 8] * 3, alpha]).astype(np.uint8)
    else:
        pixels = np.array(part.convert("RGBA"))
    opaque = pixels[..., 3] >= 128
    pixels[..., 3] = 255
    pixels[~opaque] = 0
    return pixels


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except LinepushError:
        raise
    except (Image.DecompressionBombError, MemoryError):
        raise LinepushError(_TOO_LARGE) from None
    except Exception:  # Pillow's decoders raise many kinds of error for a damaged file.
        raise LinepushError(f"is a {name} image that is damaged or cut short. Save or fetch it again.") from None


def _scale_transparent_color(image: Image.Image, depth: int) -> None:
    """A PNG may name one colour as transparent. Pillow brings the pixels to 8 bits, and leaves that colour as it is."""
    color = image.info.get("transparency")
    if isinstance(color, tuple) and depth == 16:
        image.info["transparency"] = tuple(part >> 8 for part in color)
    elif isinstance(color, int) and image.mode == "L" and color < 2**depth:
        image.info["transparency"] = color * 255 // (2**depth - 1)
