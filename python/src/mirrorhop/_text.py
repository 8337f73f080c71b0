"""Writes Python and NumPy values as the JSON, TOML and flags that the program reads."""

import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError

StrPath = str | os.PathLike[str]


def plain(value: object, key: str) -> Any:
    """The value in JSON's types. An entry that is None is left out, and `key` names the value in an error."""
    if isinstance(value, np.floating):
        # A single-precision 0.1 stays 0.1.
        value = float(str(value))
    elif isinstance(value, np.generic) or (isinstance(value, np.ndarray) and value.ndim == 0):
        value = value.item()

    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{key}: expected a finite number, found {value}")
    if isinstance(value, (bool, int, float, str)):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return {str(name): plain(entry, f"{key}.{name}") for name, entry in value.items() if entry is not None}
    if isinstance(value, (list, tuple, range, np.ndarray)):
        return [plain(item, f"{key}[{number}]") for number, item in enumerate(value, start=1)]
    raise InputError(f"{key}: expected a number, text, a list or a dict, found {type(value).__name__}")


def to_json(value: object, key: str) -> bytes:
    return json.dumps(plain(value, key)).encode()


def to_toml(table: object, key: str) -> bytes:
    return "\n".join(_toml_entries(plain(table, key))).encode()


def setting(key: str, value: object) -> str:
    """KEY=VALUE for --set. Text is always quoted, so that it cannot read as a number, a list or null."""
    if "=" in str(key):
        raise InputError(f"set: expected a key such as 'eavesdropper.grid', found {key!r}")
    return f"{key}={'null' if value is None else _toml_value(plain(value, key))}"


def flag_value(value: object, name: str) -> str:
    """A list becomes its items, with commas between."""
    item = plain(value, name)
    return ",".join(str(each) for each in item) if isinstance(item, list) else str(item)


def path_argument(path: StrPath, name: str) -> str:
    """A path that the program cannot take for a flag or for standard input."""
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"{name}: expected a path, found {type(path).__name__}")
    text = os.fspath(path)
    if not text:
        raise InputError(f"{name}: expected a path, found empty text")
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def _toml_entries(table: Mapping[str, object]) -> Iterable[str]:
    return (f"{_toml_string(name)} = {_toml_value(value)}" for name, value in table.items())


def _toml_value(value: object) -> str:
    if isinstance(value, str):
        return _toml_string(value)
    if isinstance(value, list):
        return "[" + ", ".join(_toml_value(item) for item in value) + "]"
    if isinstance(value, dict):
        return "{" + ", ".join(_toml_entries(value)) + "}"
    return json.dumps(value)


def _toml_string(text: str) -> str:
    def escaped(character: str) -> str:
        is_safe = " " <= character <= "~" and character not in '"\\'
        return character if is_safe else f"\\U{ord(character):08X}"

    return '"' + "".join(escaped(character) for character in text) + '"'
