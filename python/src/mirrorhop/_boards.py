"""The command that gives a plan's settings for the surfaces and the base station: phases."""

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
class Phases:
    """What the hardware needs. `conventions` defines every index and sign.

    `phase_rad[surface, user]` is an array [row, column] whose row 0 is the lowest, and `state` holds the same for
    surfaces with states. `board_state` has those states as a board takes them: [0, 0] is the top left element, as seen
    from the front. `word` is the word, from 1, that a surface takes from its codebook. The four `idle_` fields give the
    same for the pattern that a surface shows while it serves no one, and their key is the surface alone.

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
    board_state: dict[tuple[int, int], Integers] = field(repr=False, default_factory=dict)
    word: dict[tuple[int, int], int] = field(repr=False, default_factory=dict)
    idle_phase_rad: dict[int, Floats] = field(repr=False, default_factory=dict)
    idle_state: dict[int, Integers] = field(repr=False, default_factory=dict)
    idle_board_state: dict[int, Integers] = field(repr=False, default_factory=dict)
    idle_word: dict[int, int] = field(repr=False, default_factory=dict)


def phases(
    plan: Plan | StrPath,
    out: StrPath | None = None,
    *,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Phases:
    """Element phases, states for boards, channels and precoders. `out` is a folder that also gets them as files."""
    with Call("phases", seed, threads, quiet, progress) as call:
        folder = call.temporary("phases") if out is None else Path(out)
        add_plan(call, plan)
        call.flags(out=folder)
        call.run()
        arrays = read_arrays(folder / "phases.npz") | read_arrays(folder / "boards.npz")
        conventions = (folder / "conventions.txt").read_text(encoding="utf-8")
    patterns: dict[str, Any] = {}
    for prefix in ("phase_rad", "state", "board_state", "word"):
        patterns[prefix] = _by_aim(arrays, prefix)
        patterns[f"idle_{prefix}"] = _by_idle_surface(arrays, prefix)
    return build(Phases, arrays, conventions=conventions, **patterns)


def _by_aim(arrays: dict[str, Any], prefix: str) -> dict[Aim, Any]:
    matches = (re.fullmatch(rf"{prefix}_s(\d+)_u(\d+)", name) for name in arrays)
    return {Aim(int(match[1]), int(match[2])): arrays[match[0]] for match in matches if match}


def _by_idle_surface(arrays: dict[str, Any], prefix: str) -> dict[int, Any]:
    matches = (re.fullmatch(rf"{prefix}_s(\d+)_idle", name) for name in arrays)
    return {int(match[1]): arrays[match[0]] for match in matches if match}
