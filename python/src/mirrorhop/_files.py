"""Writes the few files that the package holds in memory."""

import os
import secrets
import shutil
from pathlib import Path

from ._errors import InputError
from ._text import StrPath, path_argument


def write(path: StrPath, contents: bytes) -> None:
    """A file changes only once its new contents are complete."""
    target = Path(path_argument(path, "path"))
    try:
        if target.exists() and not target.is_file():
            target.write_bytes(contents)
        elif target.exists() and not target.stat().st_mode & 0o222:
            raise InputError(f"{path}: it is read-only")
        else:
            _replace(target.resolve(), contents)
    except OSError as fault:
        raise InputError(f"{path}: cannot write it: {fault.strerror}") from fault


def _replace(target: Path, contents: bytes) -> None:
    draft = target.with_name(f".mirrorhop-{secrets.token_hex(6)}.tmp")
    try:
        draft.write_bytes(contents)
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
