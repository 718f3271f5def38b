"""Every table of keys at once, for checking the player's choices against them."""

from importlib import import_module
from pkgutil import iter_modules

from .. import keys
from .action import Action
from .common import EVERYWHERE


def all_tables() -> dict[str, list[Action]]:
    """Each list of actions in this package, by its name, with the keys that work everywhere."""
    tables = {}
    for module in iter_modules(keys.__path__):
        for name, rows in vars(import_module(f"{keys.__name__}.{module.name}")).items():
            if name.isupper() and isinstance(rows, list) and all(isinstance(row, Action) for row in rows):
                tables[name] = list({row.id: row for row in (*EVERYWHERE, *rows) if row.id}.values())
    return tables
