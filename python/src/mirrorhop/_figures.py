"""Tables of figures, as arrays in both directions."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._call import Call, Scenario, Settings, numbers
from ._channels import Channels, ChannelsSource, add_channels
from ._errors import InputError
from ._messages import Progress
from ._powers import Label, Labels, PowersSource, add_powers
from ._records import Floats, Integers, build, read_arrays
from ._text import StrPath


@dataclass(frozen=True, eq=False)
class Figures:
    """Each configuration's figures, in Mbit/s while on air. `evaluate` gives them, or make your own.

    `surfaces[configuration, user]` counts from 1, with 0 for the direct path and -1 for a user who waits. `rate_mbps`
    has the same shape, and so has `tracked_mbps`, the secrecy when the eavesdropper takes its best pointing.
    `pointed_mbps[configuration, user, pointing]` is the secrecy when it points at each surface in turn, and last at the
    base station if there is a `direct_path`.
    """

    surfaces: Integers
    rate_mbps: Floats
    tracked_mbps: Floats
    pointed_mbps: Floats | None = None
    direct_path: bool | None = None


FiguresSource = Figures | Mapping[str, ArrayLike] | StrPath
"""`Figures`, a dict of arrays with the same names, or the path of a table."""


def evaluate(
    scenario: Scenario | Channels | None = None,
    *,
    config: ArrayLike | None = None,
    set: Settings | None = None,
    channels: ChannelsSource | None = None,
    precoder: str | None = None,
    normalise: str | None = None,
    noise_share: float | None = None,
    powers: PowersSource | None = None,
    users: Labels | None = None,
    bandwidth_ghz: float | None = None,
    noise_dbm: float | None = None,
    unprotected: Labels | None = None,
    min_rate_of: Mapping[Label, float] | None = None,
    knows_position: bool = False,
    worst_share: float | None = None,
    best_spot: bool = False,
    take_turns: bool = False,
    max_streams: int | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Figures:
    """The figures of every configuration, or of each row of `config`.

    `out` also writes them as .npz, .mat or CSV. The last two take a second run.
    """
    room = None if isinstance(scenario, Channels) else scenario
    if isinstance(scenario, Channels):
        if channels is not None:
            raise InputError("channels: they are given twice")
        channels = scenario

    def run(file: StrPath | None, is_quiet: bool) -> Figures | None:
        with Call("evaluate", seed, threads, is_quiet, progress) as call:
            table = call.temporary("figures.npz") if file is None else file
            call.scenario(room, set)
            if channels is not None:
                add_channels(call, channels)
            add_powers(call, powers, users, unprotected, min_rate_of)
            call.flags(bandwidth_ghz=bandwidth_ghz, noise_dbm=noise_dbm, encoding=encoding, sheet=sheet)
            call.flags(precoder=precoder, normalise=normalise, noise_share=noise_share)
            call.flags(worst_share=worst_share, max_streams=max_streams)
            call.switches(knows_position=knows_position, best_spot=best_spot, take_turns=take_turns)
            for row in [] if config is None else _configurations(config, "config"):
                call.flags(config=row)
            call.flags(out=table)
            call.run()
            return build(Figures, read_arrays(table)) if has_suffix(table, ".npz") else None

    figures = run(out, quiet) or run(None, is_quiet=True)
    assert figures is not None
    return figures


def has_suffix(path: StrPath, suffix: str) -> bool:
    return Path(path).suffix.lower() == suffix


def _configurations(surfaces: ArrayLike, name: str) -> list[list[Any]]:
    """One row a configuration. A number that is not whole is left for the program to refuse."""
    table = np.atleast_2d(numbers(surfaces, name))
    if table.ndim != 2 or table.size == 0:
        raise InputError(f"{name}: expected the shape [configuration, user] with a row or more, found {table.shape}")
    return [[int(cell) if cell.is_integer() else cell for cell in row] for row in table.tolist()]


def add_figures(call: Call, figures: FiguresSource) -> None:
    if isinstance(figures, (str, os.PathLike)):
        call.flags(figures=figures)
        return
    arrays = vars(figures) if isinstance(figures, Figures) else figures
    if not isinstance(arrays, Mapping):
        raise InputError(f"figures: expected Figures, a dict of arrays or a path, found {type(figures).__name__}")
    known = [field.name for field in fields(Figures)]
    if unknown := [name for name in arrays if name not in known]:
        raise InputError(f"figures: unknown array {unknown[0]!r}; expected {', '.join(known)}")
    call.flags(figures=call.arrays("figures", arrays))
