"""The shipped levels in which looking three pushes ahead is not always enough.

Each is a loss deeper than 3, or has one beside its solution. Finding that out takes a search, which is too slow for
a list, so the levels are named here by their keys and a test keeps the set true.
"""

from ..packs.level import Level

_KEYS = frozenset(
    {
        "a569bb025d6011eede6ec2ee3b503ac1",  # Coin
        "bec4fd97f6d14bd6ca5e867126345344",  # Bottleneck
        "8d5fd06fc8c14c5c2c30ae92e8984c72",  # Keyhole
        "fbba021bf8ebd808e5b29c3dd3b65735",  # Hairline
        "de26cb2883193ad4a5ef5c1b0dc53cb3",  # Tricolour
        "a4c6cf332e7bf4f2329c4f6f9a5907d0",  # Patchwork
        "e6eac731e576921184e6736adf3dc598",  # Inner circle
        "dbfb0aa9d34125215291587015d2538e",  # Two diagonals
    }
)


def needs_deep_look(level: Level) -> bool:
    return level.key in _KEYS
