"""Measured powers in place of a room."""

import os
from collections.abc import Iterable, Mapping, Sequence

from ._call import Call
from ._errors import InputError
from ._text import StrPath

PowersSource = StrPath | Sequence[StrPath]
"""The path of a long table of powers, or the paths of wide tables, one for each surface."""

Label = str | int | float
"""A position's label. A number stands for its digits."""

Labels = Label | Sequence[Label]
"""Several labels, or one text with commas between them."""


def add_powers(
    call: Call,
    powers: PowersSource | None,
    users: Labels | None,
    unprotected: Labels | None,
    min_rate_of: Mapping[Label, float] | None,
) -> None:
    """Each path and each label gets a flag of its own, since it may hold a comma."""
    for path in _each(powers):
        if not isinstance(path, (str, os.PathLike)):
            raise InputError(f"powers: expected the path of a table, or a list of them, found {type(path).__name__}")
        call.flags(powers=path)
    for label in _each(users):
        call.flags(users=str(label))
    for label in _each(unprotected):
        call.flags(unprotected=str(label))
    if not isinstance(min_rate_of, Mapping | None):
        raise InputError(f"min_rate_of: expected a dict from a user's label to its floor, found {min_rate_of!r}")
    for label, mbps in (min_rate_of or {}).items():
        call.flags(min_rate_of=f"{label}={mbps}")


def _each(given: object) -> list[object]:
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
