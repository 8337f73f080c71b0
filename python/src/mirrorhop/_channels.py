"""Channels in place of a room, as arrays in both directions."""

import io
import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._call import Call, Scenario, Settings, checked_array
from ._errors import InputError
from ._messages import Progress
from ._records import Floats, Integers, build, read_arrays
from ._text import StrPath

Complexes = NDArray[np.complex128]

FILE_NAME = "channels.npz"


@dataclass(frozen=True, eq=False, repr=False)
class Channels:
    """What each receiver hears from each antenna of the base station, as amplitude gains.

    `channels` gives a room's, and `cascade` makes them from per-hop matrices. Change them with `dataclasses.replace`.

        user_channel[draw, subcarrier, user, pointing, surface, aim, antenna]
        eavesdropper_channel[draw, subcarrier, victim, spot, pointing, surface, aim, antenna]
        user_direct[draw, subcarrier, user, pointing, antenna]
        eavesdropper_direct[draw, subcarrier, victim, spot, pointing, antenna]
        surfaces[configuration, user]
        precoder[configuration, draw, subcarrier, antenna, stream]

    A term is what arrives by way of one surface while that aims at one user, and while the receiver points one way.
    `surfaces` limits a plan to those configurations, and `precoder` gives their weights in square roots of milliwatts.
    """

    user_channel: Complexes
    eavesdropper_channel: Complexes
    bandwidth_hz: float
    noise_mw: float
    transmit_power_mw: float
    user_direct: Complexes | None = None
    eavesdropper_direct: Complexes | None = None
    power_share: Floats | None = None
    spot_count: Integers | None = None
    surfaces: Integers | None = None
    precoder: Complexes | None = None

    def __repr__(self) -> str:
        return f"<Channels: eavesdropper_channel has the shape {np.shape(self.eavesdropper_channel)}>"


ChannelsSource = Channels | Mapping[str, ArrayLike] | StrPath
"""`Channels`, a dict of arrays with the same names, or the path of an .npz or a .mat."""


def channels(
    scenario: Scenario,
    *,
    draws: int | None = None,
    spots: int | None = None,
    set: Settings | None = None,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Channels:
    """A room's channels. A sampled room gives so many `draws`, with so many `spots` in each.

    `out` also writes them as .npz or .mat. The latter takes a second run.
    """
    with Call("channels", seed, threads, quiet, progress) as call:
        file = call.temporary(FILE_NAME) if out is None else out
        call.scenario(scenario, set)
        call.flags(draws=draws, spots=spots, out=file)
        call.run()
        if Path(file).suffix.lower() == ".npz":
            return build(Channels, read_arrays(file))
    return channels(scenario, draws=draws, spots=spots, set=set, seed=seed, threads=threads, quiet=True)


def add_channels(call: Call, given: ChannelsSource) -> bytes | None:
    """Returns the file that it made of arrays, which a plan from them must keep."""
    if isinstance(given, (str, os.PathLike)):
        call.flags(channels=given)
        return None
    arrays = vars(given) if isinstance(given, Channels) else given
    if not isinstance(arrays, Mapping):
        raise InputError(f"channels: expected Channels, a dict of arrays or a path, found {type(given).__name__}")
    known = [field.name for field in fields(Channels)]
    if unknown := [name for name in arrays if name not in known]:
        raise InputError(f"channels: unknown array {unknown[0]!r}; expected {', '.join(known)}")
    checked: dict[str, Any] = {name: as_numbers(array, name) for name, array in arrays.items() if array is not None}
    archive = io.BytesIO()
    np.savez(archive, **checked)
    contents = archive.getvalue()
    call.flags(channels=call.file(FILE_NAME, contents))
    return contents


def as_numbers(values: ArrayLike, name: str) -> NDArray[Any]:
    """An array of real or complex numbers, in its own precision."""
    return checked_array(values, name, kinds="biufc", expected="numbers", if_masked="write 0 where nothing arrives")
