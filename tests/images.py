"""A sprite, and the forms in which people have it."""

import struct
import zlib

import numpy as np
from PIL import Image

from tests.naive import board

FOX = board("AA.....AA/AXX...XXA/XXXXXXXXX/XXHAXAHXX/.XXXXXXX./..HHAHH../.SSHHHSS./...S.S...")
"""Its labels are in the order in which the reader gives them."""
COLORS = {"A": "#40240a", "X": "#e0701c", "H": "#ffffff", "S": "#2a6fd0"}


def sprite(goal=FOX, colors=COLORS):
    rgba = {label: (*bytes.fromhex(color[1:]), 255) for label, color in colors.items()} | {".": (0, 0, 0, 0)}
    return Image.fromarray(np.array([[rgba[label] for label in row] for row in goal.rows()], dtype=np.uint8))


def enlarged(image, scale):
    return image.resize((round(image.width * scale), round(image.height * scale)), Image.Resampling.NEAREST)


def standing_on(image, color, margin=0):
    """The margin is uneven."""
    ground = Image.new("RGBA", (image.width + 3 * margin, image.height + 2 * margin), color)
    ground.alpha_composite(image, (margin, margin))
    return ground


def saved(image, path, **options):
    (image.convert("RGB") if path.suffix in (".jpg", ".bmp") else image).save(path, **options)
    return path


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png(samples, color_type, depth, *, interlaced=False, before=b""):
    """A PNG of (rows, columns, channels) whole numbers. Pillow cannot write most kinds."""
    adam7 = (0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)
    data = b""
    for left, top, across, down in adam7 if interlaced else [(0, 0, 1, 1)]:
        for row in samples[top::down, left::across]:
            bits = [int(bit) for sample in row.ravel().tolist() for bit in f"{sample:0{depth}b}"]
            data += b"\0" + np.packbits(bits).tobytes() if bits else b""
    header = struct.pack(">IIBBBBB", samples.shape[1], samples.shape[0], depth, color_type, 0, 0, interlaced)
    body = chunk(b"IHDR", header) + before + chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + body
