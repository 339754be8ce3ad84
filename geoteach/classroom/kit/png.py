"""Encode pixels as PNG without its row filters, which take longer than an explorer's drawing."""

import struct
import zlib

import numpy as np

FASTEST, SMALLEST = 1, 9  # zlib's levels of effort

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
# 8 bits a channel, colour with alpha, the standard compression and filters, no interlacing.
_RGBA = bytes([8, 6, 0, 0, 0])


def encode(rgba: np.ndarray, effort: int) -> bytes:
    """Return the PNG file of an array of height × width × 4 bytes."""
    height, width, _ = rgba.shape
    header = struct.pack(">II", width, height) + _RGBA
    # Each row begins with a zero, which says that it is not filtered.
    rows = np.pad(rgba.reshape(height, -1), ((0, 0), (1, 0)))
    pixels = zlib.compress(rows.tobytes(), effort)
    return _SIGNATURE + _chunk(b"IHDR", header) + _chunk(b"IDAT", pixels) + _chunk(b"IEND", b"")


def _chunk(kind: bytes, data: bytes) -> bytes:
    length = struct.pack(">I", len(data))
    checksum = struct.pack(">I", zlib.crc32(kind + data))
    return length + kind + data + checksum
