"""The commands that put a plan on air: keygen, schedule and phases."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._call import Call
from ._messages import Progress
from ._plans import Plan, add_plan
from ._records import Floats, Integers, build, read_arrays
from ._text import StrPath


class Aim(NamedTuple):
    """A surface and the user that it serves, both from 1."""

    surface: int
    user: int


@dataclass(frozen=True, eq=False)
class Schedule:
    """The secret order. `configurations` count from 1, so slot i plays `plan.surfaces[configurations[i] - 1]`."""

    slots: Integers
    # As secret as the key, so it is kept out of logs and notebooks.
    configurations: Integers = field(repr=False)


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
    from_: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Schedule:
    """The order of `count` slots, starting at `from_`. `run` is a label that is new for every run under the key."""
    with Call("schedule", quiet=quiet, progress=progress) as call:
        add_plan(call, plan)
        call.flags(key_file=key_file, run=run, count=count, from_=from_)
        document = call.run()
    return build(Schedule, document, slots=document["from"] + np.arange(len(document["configurations"])))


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
