"""The version, which is written down only where the program's is."""

import functools
import importlib.metadata
import subprocess

from ._program import program


@functools.cache
def version() -> str:
    try:
        return importlib.metadata.version("mirrorhop")
    except importlib.metadata.PackageNotFoundError:
        # The package is being run from its source.
        return subprocess.run([program(), "--version"], capture_output=True, text=True, check=True).stdout.strip()
