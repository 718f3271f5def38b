"""Where saved data lives."""

import os
import sys
from pathlib import Path

_PROGRESS = "progress.sqlite3"


def data_folder() -> Path:
    if folder := os.environ.get("LINEPUSH_HOME"):
        return Path(os.path.expanduser(folder))
    if sys.platform == "darwin":
        return _folders_on_macos()[0]
    from platformdirs import user_data_path

    return user_data_path("linepush", appauthor=False)


def other_data_folders() -> list[Path]:
    """Folders where an earlier installation may have left progress or packs."""
    if sys.platform == "darwin" and not os.environ.get("LINEPUSH_HOME"):
        return _folders_on_macos()[1:]
    return []


def _folders_on_macos() -> list[Path]:
    """Only some versions of platformdirs heed XDG_DATA_HOME there, so the folder that is in use comes first."""
    bases = [os.path.expanduser("~/Library/Application Support"), os.environ.get("XDG_DATA_HOME", "").strip()]
    folders = [Path(base, "linepush") for base in dict.fromkeys(bases) if os.path.isabs(base)]
    return sorted(folders, key=lambda folder: not os.path.exists(folder / _PROGRESS))


def progress_file() -> Path:
    return data_folder() / _PROGRESS


def other_progress_files() -> list[Path]:
    return [folder / _PROGRESS for folder in other_data_folders() if os.path.exists(folder / _PROGRESS)]


def keys_file() -> Path:
    return data_folder() / "keys.toml"


def crash_file() -> Path:
    return data_folder() / "crashes.txt"


def pack_folder() -> Path:
    return data_folder() / "packs"
