"""The commands that put a plan on air: keygen, schedule and phases."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._call import Call
from ._errors import InputError
from ._messages import Progress
from ._plans import Plan, add_plan
from ._program import Document
from ._records import Floats, Integers, build, read_arrays
from ._text import StrPath


class Aim(NamedTuple):
    """A surface and the user that it serves, both from 1."""

    surface: int
    user: int


@dataclass(frozen=True, eq=False)
class Schedule:
    """The secret order. `configurations` count from 1, so slot i plays `plan.surfaces[configurations[i] - 1]`.

    In a schedule by surface, `beams[name][i]` is the beam of the surface with that name. With a start, `times[i]` is
    the time in UTC at which the surfaces begin to switch, and `start` is the time of slot 0 as ISO 8601 text.
    """

    slots: Integers
    # These two are as secret as the key, so they are kept out of logs and notebooks.
    configurations: Integers = field(repr=False)
    beams: dict[str, NDArray[np.object_]] | None = field(default=None, repr=False)
    start: str | None = None
    times: NDArray[np.datetime64] | None = field(default=None, repr=False)


@dataclass(frozen=True, eq=False)
class Phases:
    """What the hardware needs. `conventions` defines every index and sign.

    `phase_rad[surface, user]` is an array [row, column], and `state` holds the same for surfaces with phase bits.
    `channel` is [configuration, user, antenna] and `precoder` [configuration, antenna, stream]. With more than one
    subcarrier, that is their second axis.
    """

    phase_rad: dict[tuple[int, int], Floats] = field(repr=False)
    state: dict[tuple[int, int], Integers] = field(repr=False)
    channel: NDArray[np.complex128] = field(repr=False)
    precoder: NDArray[np.complex128] = field(repr=False)
    surfaces: Integers
    tickets: Integers
    frequency_hz: Floats
    bandwidth_hz: float
    noise_mw: float
    wavelength_m: float
    duty: float
    conventions: str = field(repr=False)


def keygen(out: StrPath) -> Path:
    """Writes a new secret key, readable by its owner alone, and returns its path. It never overwrites."""
    with Call("keygen") as call:
        call.flags(out=out)
        return Path(call.run()["out"])


def schedule(
    plan: Plan | StrPath,
    *,
    key_file: StrPath,
    run: str,
    count: int | None = None,
    from_: int | Literal["now"] | None = None,
    by: Literal["user", "surface"] | None = None,
    start: datetime | str | None = None,
    time_unit_us: float | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Schedule:
    """The order of `count` slots, starting at `from_`. `run` is a label that is new for every run under the key.

    `by="surface"` adds each surface's beams. `start` adds times: it is "now", or a datetime or ISO 8601 text with a
    time zone. `from_="now"` then starts at the present slot.
    """
    with Call("schedule", quiet=quiet, progress=progress) as call:
        add_plan(call, plan)
        call.flags(key_file=key_file, run=run, count=count, from_=from_, by=by)
        add_clock(call, start, time_unit_us)
        document = call.run()
    return build(
        Schedule,
        document,
        slots=document["from"] + np.arange(len(document["configurations"])),
        beams=_beams_by_slot(document) if "surfaces" in document else None,
        times=read_times(document["times"]) if "times" in document else None,
    )


def add_clock(call: Call, start: datetime | str | None, time_unit_us: float | None) -> None:
    call.flags(start=start.isoformat() if isinstance(start, datetime) else start, time_unit_us=time_unit_us)


def read_times(texts: list[str]) -> NDArray[np.datetime64]:
    """The program's times, in order. NumPy would silently wrap or cut short those that it cannot hold."""
    for text in texts[:1] + texts[-1:]:
        if not 1678 <= int(text[:4]) <= 2261:
            raise InputError(f"start: NumPy holds times only for the years 1678 to 2261, found {text}")
        if len(text.partition(".")[2]) > len("123456789Z"):
            raise InputError("time_unit_us: times in Python are whole nanoseconds, and these slots are shorter")
    times = np.array([text.removesuffix("Z") for text in texts], dtype="datetime64[ns]")
    times.setflags(write=False)
    return times


def _beams_by_slot(document: Document) -> dict[str, NDArray[np.object_]]:
    # As objects, the cells share a few strings. An array of text would hold a copy for every slot.
    by_configuration = np.array(document["beams_by_configuration"], dtype=object)
    by_slot = by_configuration[np.array(document["configurations"], dtype=np.int64) - 1]
    by_slot.setflags(write=False)
    return dict(zip(document["surfaces"], by_slot.T))


def phases(
    plan: Plan | StrPath,
    out: StrPath | None = None,
    *,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Phases:
    """Element phases, channels and precoders. `out` is a folder that also gets them as files."""
    with Call("phases", seed, threads, quiet, progress) as call:
        folder = call.temporary("phases") if out is None else Path(out)
        add_plan(call, plan)
        call.flags(out=folder)
        call.run()
        arrays = read_arrays(folder / "phases.npz")
        conventions = (folder / "conventions.txt").read_text(encoding="utf-8")
    return build(
        Phases, arrays, phase_rad=_by_aim(arrays, "phase_rad"), state=_by_aim(arrays, "state"), conventions=conventions
    )


def _by_aim(arrays: dict[str, Any], prefix: str) -> dict[Aim, Any]:
    matches = (re.fullmatch(rf"{prefix}_s(\d+)_u(\d+)", name) for name in arrays)
    return {Aim(int(match[1]), int(match[2])): arrays[match[0]] for match in matches if match}
