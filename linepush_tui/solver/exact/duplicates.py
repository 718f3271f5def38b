"""Finding equal items in arrays, exactly and in linear time. An item is a 64-bit word or a byte string.

Each item writes its position into a table under its hash, and the earliest stays. An item that reads back an
equal one has its answer; the few that lost their slot to another go round again with a new hash. This is several
times faster than NumPy's sort, whose speed also differs fivefold from one processor to another.
"""

import numpy as np

from ...engine.push import Array

_CHUNK = 1 << 15  # So many items are hashed at once, to keep the temporary arrays in the processor's cache.
_FEW = 200  # For fewer items, a dictionary is quicker.
_GOLDEN = 0x9E3779B97F4A7C15  # 2^64 over the golden ratio. Multiplying by it mixes every bit into the highest ones.
_SIEVES = 3  # Each sieve lets through about one stranger in eight.
_MARKS_AN_ITEM = 6  # A sieve has at least so many slots for each item that it marks.


def first_equal(items: Array, salt: int = 1) -> Array:
    """For each item, the position of the first that equals it: (items,), int32. `salt` chooses the hash.

    >>> first_equal(np.array([7, 5, 7, 7, 5], dtype=np.uint64)).tolist()
    [0, 1, 0, 0, 1]
    """
    if len(items) < _FEW:
        seen: dict[object, int] = {}
        return np.array([seen.setdefault(item, index) for index, item in enumerate(items.tolist())], dtype=np.int32)
    if items.itemsize == 8:
        words = compared = items.view(np.uint64)
    else:
        words, compared = _folded(items, salt), items
    bits = (2 * len(items)).bit_length()
    table, first = np.empty(1 << bits, dtype=np.int32), np.arange(len(items), dtype=np.int32)
    parts = [slice(low, low + _CHUNK) for low in range(0, len(items), _CHUNK)]
    # The last write to a slot stays, so the items are written backwards.
    for part in reversed(parts):
        slots, positions = _slots(words[part], bits, salt), first[part]
        table[slots[::-1]] = positions[::-1]
    lost = np.empty(len(items), dtype=bool)
    for part in parts:
        first[part] = table.take(_slots(words[part], bits, salt))
        lost[part] = compared.take(first[part]) != compared[part]
    del table
    again = np.flatnonzero(lost)
    first[again] = again.take(first_equal(items.take(again), salt + 1))
    return first


def is_first(items: Array) -> Array:
    """Which items equal no earlier one: (items,), bool."""
    return np.asarray(first_equal(items) == np.arange(len(items), dtype=np.int32))


def matches(these: Array, those: Array) -> tuple[Array, Array]:
    """Positions i and j at which `these[i] == those[j]`: every such j, each with the first i that fits.

    >>> [positions.tolist() for positions in matches(np.array([4, 9, 9]), np.array([9, 1, 4]))]
    [[1, 0], [0, 2]]
    """
    first = first_equal(np.concatenate([these, those]))[len(these) :]
    found = np.flatnonzero(first < len(these))
    return first[found], found


def shared(these: Array, those: Array) -> Array:
    """The items that both arrays have."""
    if these.dtype.kind != "S" and min(len(these), len(those)) > _FEW:
        # Hardly any will be shared, so the longer array first drops the items whose hash the shorter one lacks.
        for salt in range(1, _SIEVES + 1):
            few, many = sorted((these, those), key=len)
            bits = (_MARKS_AN_ITEM * len(few) + 1).bit_length()
            marks = np.zeros(1 << bits, dtype=bool)
            marks[_slots(few, bits, salt)] = True
            these, those = few, many.compress(marks.take(_slots(many, bits, salt)))
    _, in_those = matches(these, those)
    return np.asarray(those[in_those])


def _slots(words: Array, bits: int, salt: int) -> Array:
    """A hash of so many bits for each word: (items,), int64."""
    mixed = words * np.uint64(pow(_GOLDEN, salt, 1 << 64))
    mixed >>= np.uint64(64 - bits)
    return mixed.view(np.int64)


def _folded(items: Array, salt: int) -> Array:
    """A word for each byte string, as a polynomial in its 8-byte pieces: (items,), uint64."""
    pieces = (items.itemsize + 7) // 8
    words = items.astype(f"S{8 * pieces}").view(np.uint64).reshape(-1, pieces)
    factors = np.full(pieces, pow(_GOLDEN, salt, 1 << 64), dtype=np.uint64).cumprod()
    # A product carries bits only upwards, so the high ones are first copied down.
    return np.asarray((words ^ (words >> np.uint64(29))) @ factors)
