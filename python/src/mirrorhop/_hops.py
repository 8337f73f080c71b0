"""Follows a schedule slot by slot, with no process left running. docs/threat-model.md defines the chain."""

import bisect
import contextlib
import hmac
import itertools
from collections.abc import Generator, Iterator, Mapping
from datetime import datetime
from fractions import Fraction
from types import MappingProxyType
from typing import Literal, NamedTuple

import numpy as np

from ._call import Call
from ._errors import InputError
from ._messages import Progress
from ._plans import Plan, add_plan
from ._program import Document
from ._running import add_clock, read_times
from ._text import StrPath, flag_value

_KEY_BYTES = 32
_LAST_SLOT = 2**40
_SLOTS_AN_EPOCH = 2**16
_DOMAIN = b"mirrorhop-schedule-1"
_ADVANCE_TAG = b"\x01"
_DRAW_TAG = b"\x02"

# The program refuses a key file that is this long.
_LONGEST_KEY_FILE = 1024


class Hop(NamedTuple):
    """One slot. `configuration` counts from 1, and `beams` maps each surface's name to its beam.

    `time` is when the surfaces begin to switch, in UTC and to the nanosecond. It is None without a start.
    """

    slot: int
    configuration: int
    beams: Mapping[str, str]
    time: np.datetime64 | None

    def __repr__(self) -> str:
        # The rest is as secret as the key, so it is kept out of logs and notebooks.
        return f"Hop(slot={self.slot}, time={self.time})"


def hops(
    plan: Plan | StrPath,
    *,
    key_file: StrPath,
    run: str,
    from_: int | Literal["now"] | None = None,
    start: datetime | str | None = None,
    time_unit_us: float | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Generator[Hop, None, None]:
    """Every slot from `from_` to the end of the run, each worked out when it is asked for. It never waits for a slot.

    The keywords are those of `schedule`. The key is read once, before this returns, and is not kept. Closing or
    dropping the iterator overwrites the state that follows from the key.
    """
    # The program checks every input, and names the beams.
    with Call("schedule", quiet=quiet, progress=progress) as call:
        add_plan(call, plan)
        call.flags(key_file=key_file, run=run, count=0, from_=from_, by="surface")
        add_clock(call, start, time_unit_us)
        document = call.run()
    times = _times(document)
    chain = _Chain(key_file, flag_value(run, "run"))
    chain.seek(document["from"])
    return _follow(chain, document, times)


class _Chain:
    """The secret state of one epoch. Each state overwrites the last, so earlier epochs cannot be worked out from it."""

    def __init__(self, key_file: StrPath, run: str) -> None:
        self._state = bytearray()
        self._epoch = 0
        key = _read_key(key_file)
        try:
            self._state[:] = hmac.digest(key, _DOMAIN + run.encode(errors="replace"), "sha256")
        finally:
            _wipe(key)

    def seek(self, slot: int) -> None:
        while self._epoch < slot // _SLOTS_AN_EPOCH:
            self._state[:] = hmac.digest(self._state, _ADVANCE_TAG, "sha256")
            self._epoch += 1

    def draw(self, slot: int) -> int:
        self.seek(slot)
        message = _DRAW_TAG + (slot % _SLOTS_AN_EPOCH).to_bytes(4, "big")
        return int.from_bytes(hmac.digest(self._state, message, "sha256")[:4], "big")

    def close(self) -> None:
        _wipe(self._state)

    # A generator that was never started runs no clean-up of its own.
    __del__ = close


def _follow(chain: _Chain, document: Document, times: Iterator[np.datetime64 | None]) -> Generator[Hop, None, None]:
    running_totals = list(itertools.accumulate(document["tickets"]))
    beams = [MappingProxyType(dict(zip(document["surfaces"], row))) for row in document["beams_by_configuration"]]
    with contextlib.closing(chain):
        for slot, time in zip(range(document["from"], _LAST_SLOT + 1), times):
            index = bisect.bisect_right(running_totals, chain.draw(slot))
            yield Hop(slot, index + 1, beams[index], time)


def _times(document: Document) -> Iterator[np.datetime64 | None]:
    """Each slot's time from the first one on, to the nearest nanosecond. Exact fractions keep them from drifting."""
    if "start" not in document:
        return itertools.repeat(None)
    start_ns = read_times([document["start"]]).item()
    # Through text, 0.1 is exactly a tenth, as it is for the program.
    slot_ns = (Fraction(str(document["dwell"])) + 1) * Fraction(str(document["time_unit_us"])) * 1000
    numerator, denominator = slot_ns.as_integer_ratio()
    return (
        np.datetime64(start_ns + (slot * numerator + denominator // 2) // denominator, "ns")
        for slot in itertools.count(document["from"])
    )


def _read_key(path: StrPath) -> bytearray:
    """Only into memory that can be wiped. The program has checked the file, so all but its hex digits is padding."""
    contents = bytearray(_LONGEST_KEY_FILE)
    key = bytearray(_KEY_BYTES)
    digits = 0
    try:
        with open(path, "rb", buffering=0) as file:
            file.readinto(contents)
        for character in contents:
            value = "0123456789abcdef".find(chr(character).lower())
            if value < 0:
                continue
            if digits < 2 * _KEY_BYTES:
                key[digits // 2] = 16 * key[digits // 2] + value
            digits += 1
    except OSError as fault:
        raise InputError(f"{path}: cannot read the key: {fault.strerror}") from fault
    finally:
        _wipe(contents)
    if digits != 2 * _KEY_BYTES:
        _wipe(key)
        raise InputError(f"{path}: the key was gone when it was read a second time; `hops` needs an ordinary file")
    return key


def _wipe(secret: bytearray) -> None:
    secret[:] = bytes(len(secret))
