"""Fills the result classes from the program's JSON and arrays, as their annotations say."""

import dataclasses
import functools
import types
import typing
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._text import StrPath

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

Record = TypeVar("Record")


class Interval(NamedTuple):
    """A 95% confidence interval."""

    low: float
    high: float


@dataclasses.dataclass(frozen=True)
class Caveat:
    """A model warning, as a result keeps it."""

    code: str
    message: str


def build(record: type[Record], document: Mapping[str, Any], **others: Any) -> Record:
    """Keys that the record lacks are passed over, since later releases may add some."""
    values = {**document, **others}
    kinds = _annotations(typing.cast(Hashable, record))
    return record(**{name: _convert(kind, values[name]) for name, kind in kinds.items() if name in values})


def read_arrays(path: StrPath) -> dict[str, Any]:
    with np.load(path, allow_pickle=False) as archive:
        return dict(archive)


@functools.cache
def _annotations(record: Any) -> dict[str, Any]:
    return typing.get_type_hints(record)


def _convert(kind: Any, value: Any) -> Any:
    if value is None:
        return None
    if kind in (Floats, Integers):
        array = np.asarray(value, dtype=np.float64 if kind == Floats else np.int64)
        array.setflags(write=False)
        return array
    if kind == NDArray[np.complex128]:
        return value
    if kind in (float, int, bool, Path):
        return kind(value)
    if kind is Interval:
        return Interval(*(float(end) for end in value))
    if dataclasses.is_dataclass(kind):
        return value if dataclasses.is_dataclass(value) else build(kind, value)

    origin = typing.get_origin(kind)
    parts = typing.get_args(kind)
    if origin in (types.UnionType, typing.Union):
        return _convert(parts[0], value)
    if origin is tuple:
        return tuple(_convert(parts[0], item) for item in value)
    if origin is dict:
        return {name: _convert(parts[1], entry) for name, entry in value.items()}
    return value
