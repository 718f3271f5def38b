"""Where saved data lives."""

import os
from pathlib import Path


def home() -> Path:
    if folder := os.environ.get("LINEPUSH_HOME"):
        return Path(folder).expanduser()
    from platformdirs import user_data_path

    return user_data_path("linepush", appauthor=False)


def progress_file() -> Path:
    return home() / "progress.sqlite3"


def pack_folder() -> Path:
    return home() / "packs"
