"""Marks for tests that need what Windows lacks."""

import os

import pytest

_WINDOWS = os.name == "nt"

needs_symbolic_links = pytest.mark.skipif(
    _WINDOWS, reason="Windows makes symbolic links only with a privilege, and Wine makes none"
)
needs_named_pipes = pytest.mark.skipif(_WINDOWS, reason="Windows keeps no named pipe in a folder")
needs_posix_permissions = pytest.mark.skipif(_WINDOWS, reason="Windows has no POSIX modes or owners")
deletes_the_working_folder = pytest.mark.skipif(_WINDOWS, reason="Windows does not let a working folder be deleted")
