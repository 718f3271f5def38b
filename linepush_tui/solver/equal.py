"""Finding equal items in arrays, exactly and in linear time.

Each item writes its position into a table under its hash, and the earliest stays. An item that reads back an
equal one has its answer; the few that lost their slot to another go round again with a new hash. This is several
times faster than NumPy's sort, whose speed also differs fivefold from one processor to another.
"""

import numpy as np

from ..engine.push import Array

_CHUNK = 1 << 15  # items at a time, so that temporary arrays stay in the processor's cache
_FEW = 200
_ODD = 0x9E3779B97F4A7C15


def first_equal(items: Array, salt: int = 1) -> Array:
    """For each 64-bit word or byte string, the position of the first that equals it."""
    if len(items) < _FEW:
        seen: dict[object, int] = {}
        return np.array([seen.setdefault(item, index) for index, item in enumerate(items.tolist())], dtype=np.int32)
    words = items.view(np.uint64) if items.itemsize == 8 else _folded(items, salt)
    compared, bits = words if items.itemsize == 8 else items, (2 * len(items)).bit_length()
    table, first = np.empty(1 << bits, dtype=np.int32), np.arange(len(items), dtype=np.int32)
    parts = [slice(low, low + _CHUNK) for low in range(0, len(items), _CHUNK)]
    for part in reversed(parts):
        table[_slots(words[part], bits, salt)[::-1]] = first[part][::-1]
    lost = np.empty(len(items), dtype=bool)
    for part in parts:
        first[part] = table.take(_slots(words[part], bits, salt))
        lost[part] = compared.take(first[part]) != compared[part]
    del table
    again = np.flatnonzero(lost)
    first[again] = again.take(first_equal(items.take(again), salt + 1))
    return first


def _slots(words: Array, bits: int, salt: int) -> Array:
    mixed = words * np.uint64(pow(_ODD, salt, 1 << 64))
    mixed >>= np.uint64(64 - bits)
    return mixed.view(np.int64)


def _folded(items: Array, salt: int) -> Array:
    """A word for each byte string."""
    padded = items.astype(f"S{-(-items.itemsize // 8) * 8}")
    words = padded.view(np.uint64).reshape(-1, padded.itemsize // 8)
    factors = np.full(words.shape[1], pow(_ODD, salt, 1 << 64), dtype=np.uint64).cumprod()
    return np.asarray((words ^ words >> np.uint64(29)) @ factors)


def is_first(items: Array) -> Array:
    """Which items equal no earlier one."""
    return np.asarray(first_equal(items) == np.arange(len(items), dtype=np.int32))


def matches(these: Array, those: Array) -> tuple[Array, Array]:
    """Positions in the two arrays, pair by pair: each of `those` that has an equal, and the first such."""
    first = first_equal(np.concatenate([these, those]))[len(these) :]
    found = np.flatnonzero(first < len(these))
    return first[found], found


def shared(these: Array, those: Array) -> Array:
    """The items of one array that the other has too."""
    if these.dtype.kind != "S" and min(len(these), len(those)) > _FEW:
        # Hardly any will be, so each array first drops the items whose hash the other lacks.
        for salt in (1, 2, 3):
            few, many = sorted((these, those), key=len)
            marks = np.zeros(1 << (bits := (6 * len(few) + 1).bit_length()), dtype=bool)
            marks[_slots(few, bits, salt)] = True
            these, those = few, many.compress(marks.take(_slots(many, bits, salt)))
    return np.asarray(those[matches(these, those)[1]])
