"""Builds one command line, with the temporary files that it needs."""

import io
import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _program, _text
from ._errors import InputError, MirrorHopError
from ._messages import Listener, Progress
from ._program import Answerer, Document
from ._text import StrPath

Scenario = Mapping[str, Any] | StrPath
"""A dict with the keys of a scenario file, or the path of one."""

Settings = Mapping[str, Any]
"""Dotted keys and their values, as for --set. None removes a key."""


class Call:
    """One run of one command. Its temporary folder lasts as long as its `with` block."""

    def __init__(
        self,
        command: str,
        seed: int | None = None,
        threads: int | None = None,
        quiet: bool = False,
        progress: Progress = True,
    ) -> None:
        self._words = [command, "--json", "--json-messages"]
        self._input = b""
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._listener = Listener(progress)
        self._names: dict[str, str] = {}
        self.flags(seed=seed, threads=threads)
        self.switches(quiet=quiet)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._folder is not None:
            self._folder.cleanup()

    def argument(self, path: StrPath, name: str) -> None:
        self._words.append(_text.path_argument(path, name))

    def flags(self, **values: object) -> None:
        """Adds --min-rate for min_rate, and so on. None leaves a flag out."""
        for name, value in values.items():
            if value is None:
                continue
            text = _text.flag_value(value, name)
            # Joined to its flag, a value cannot be taken for another flag. An empty one cannot be joined.
            self._words += [f"{_flag(name)}={text}"] if text else [_flag(name), text]

    def switches(self, **values: bool) -> None:
        self._words += [_flag(name) for name, is_on in values.items() if is_on]

    def scenario(self, scenario: Scenario | None, settings: Settings | None) -> None:
        """A dict goes through standard input, so the files that it names start from the working folder."""
        if isinstance(scenario, Mapping):
            self._input = _text.to_json(scenario, "scenario")
            self._words.append("-")
            self._names["standard input"] = "scenario"
        elif isinstance(scenario, (str, os.PathLike)):
            self.argument(scenario, "scenario")
        elif scenario is not None:
            raise InputError(f"scenario: expected a dict or a path, found {type(scenario).__name__}")
        self.settings(settings)

    def settings(self, settings: Settings | None) -> None:
        if settings is None:
            return
        if not isinstance(settings, Mapping):
            raise InputError(f"set: expected a dict such as {{'eavesdropper.grid': 4}}, found {settings!r}")
        for key, value in settings.items():
            self.flags(set=_text.setting(key, value))

    def temporary(self, name: str) -> Path:
        if self._folder is None:
            self._folder = tempfile.TemporaryDirectory(prefix="mirrorhop-")
        return Path(self._folder.name, name)

    def file(self, name: str, contents: bytes) -> Path:
        """A temporary input. Errors call it by the stem of its name."""
        path = self.temporary(name)
        path.write_bytes(contents)
        self._names[str(path)] = path.stem
        return path

    def arrays(self, name: str, arrays: Mapping[str, ArrayLike | None]) -> Path:
        given: dict[str, Any] = {key: numbers(array, key) for key, array in arrays.items() if array is not None}
        archive = io.BytesIO()
        np.savez(archive, **given)
        return self.file(f"{name}.npz", archive.getvalue())

    def table(self, name: str, headings: list[str], rows: list[list[float]]) -> Path:
        lines = [",".join(headings)] + [",".join(repr(cell) for cell in row) for row in rows]
        return self.file(f"{name}.csv", "\n".join(lines).encode() + b"\n")

    def run(self, answer: Answerer | None = None) -> Document:
        try:
            return _program.run(self._words, self._input, self._listener, answer)
        except MirrorHopError as error:
            error.args = (self._in_callers_terms(str(error)),)
            raise
        finally:
            self._listener.clear()

    def _in_callers_terms(self, message: str) -> str:
        """The caller never saw the temporary files, so their paths and lines would not help."""
        for path, name in self._names.items():
            start = "^" + re.escape(path)
            if path.endswith(".csv"):
                # Line 1 is the header.
                message = re.sub(rf"(?m){start}:(\d+)", lambda line: f"{name}, row {int(line[1]) - 1}", message)
            message = re.sub(rf"(?m){start}(:\d+)?", name, message)
        return message


def numbers(values: ArrayLike, name: str) -> NDArray[np.float64]:
    """An array of real numbers."""
    expected = "real numbers in rows of equal length"
    array = checked_array(values, name, kinds="biuf", expected=expected, if_masked="leave out their rows")
    return array.astype(np.float64, copy=False)


def checked_array(values: ArrayLike, name: str, *, kinds: str, expected: str, if_masked: str) -> NDArray[Any]:
    """An array whose `dtype.kind` is among `kinds`. A cast alone would drop imaginary parts and masks, and parse text.

    `expected` puts those kinds in words, and `if_masked` tells the user what to do about a mask.
    """
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name}: expected rows of equal length") from None
    if array.dtype.kind not in kinds:
        raise InputError(f"{name}: expected {expected}, found the type {array.dtype}")
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise InputError(f"{name}: some values are masked; {if_masked}")
    return array


def _flag(name: str) -> str:
    return "--" + name.rstrip("_").replace("_", "-")
