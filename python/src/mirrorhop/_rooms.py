"""The commands that read, write and describe a room."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._call import Call, Scenario, Settings, numbers
from ._errors import InputError
from ._figures import has_suffix
from ._messages import Progress
from ._plans import Plan
from ._records import Caveat, Floats, build
from ._text import StrPath


@dataclass(frozen=True)
class Ray:
    """One ray of a hop. `reflector` and `bounce` are None unless MirrorHop traced a reflection."""

    straight: bool
    reflector: str | None
    bounce: tuple[float, ...] | None
    length_m: float
    delay_ns: float
    gain_db: float | None
    relative_db: float | None
    antennas_db: float | None
    departure_azimuth_deg: float
    departure_elevation_deg: float
    arrival_azimuth_deg: float
    arrival_elevation_deg: float


@dataclass(frozen=True)
class Hop:
    """What feeds and links share. A level in dB is None where it is not finite, as behind an opaque wall."""

    surface: int
    distance_m: float
    surface_angle_deg: float | None
    elevation_deg: float | None
    walls_db: float | None
    hop_db: float | None
    antennas_db: float | None
    rays: tuple[Ray, ...] = field(repr=False)
    people_db: float = field(default=0.0, kw_only=True)


@dataclass(frozen=True)
class Feed(Hop):
    """The hop from the base station to a surface."""

    base_station_angle_deg: float | None
    far_field_m: float


@dataclass(frozen=True)
class Link(Hop):
    """The path to a user through a surface, or the direct path if `surface` is 0."""

    user: int
    reachable: bool
    why_not: str | None
    user_angle_deg: float | None
    beam_db: float | None
    gain_db: float | None
    snr_db: float | None


@dataclass(frozen=True)
class ConfusablePair:
    """Two surfaces that look alike to the base station."""

    surfaces: tuple[int, ...]
    overlap: float


@dataclass(frozen=True)
class Check:
    """A room's link budget, and the size of its job."""

    configuration_count: int
    count_is_exact: bool
    estimated_seconds: float | None
    estimated_bytes: float | None
    beams_are_traced: bool
    noise_dbm: float
    feeds: tuple[Feed, ...] = field(repr=False)
    links: tuple[Link, ...] = field(repr=False)
    confusable_surfaces: tuple[ConfusablePair, ...]
    warnings: tuple[Caveat, ...]
    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True, eq=False)
class Pattern:
    """A surface's gain against the angle from its normal. 0 dB is a perfect beam."""

    surface: int
    user: int
    cut: str
    user_angle_deg: float
    distance_m: float
    follows_reflection: bool
    angle_deg: Floats = field(repr=False)
    gain_db: Floats = field(repr=False)
    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


def load(scenario: Scenario, *, set: Settings | None = None, quiet: bool = False) -> dict[str, Any]:
    """Reads and checks a scenario, and returns it as a plain dict. The files that it names get their full paths."""
    with Call("convert", quiet=quiet) as call:
        call.scenario(scenario, set)
        return call.run()


def save(value: Scenario | Plan, path: StrPath, *, quiet: bool = False) -> None:
    """Writes a plan, or checks a scenario and writes it: as JSON if the name ends in .json, and otherwise as TOML."""
    if isinstance(value, Plan):
        value.save(path)
        return
    with Call("convert", quiet=quiet) as call:
        call.scenario(value, None)
        call.flags(out=path)
        call.run()


def schema() -> dict[str, Any]:
    """The JSON Schema of a scenario."""
    with Call("schema") as call:
        return call.run()


def init(
    out: StrPath | None = None,
    *,
    users: ArrayLike | StrPath | None = None,
    surfaces: ArrayLike | StrPath | None = None,
    base_station: ArrayLike | StrPath | None = None,
    walls: ArrayLike | StrPath | None = None,
    rays: StrPath | None = None,
    frequency_ghz: float | None = None,
    rows: str | Sequence[int] | None = None,
    surface_rows: str | Sequence[int] | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    surface_sheet: str | int | None = None,
    base_station_sheet: str | int | None = None,
    wall_sheet: str | int | None = None,
    force: bool = False,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> dict[str, Any]:
    """A cautious room that plans as it is. `out` also writes it, with comments that mark its guesses.

    `users` and `surfaces` are tables' paths, or positions in metres with a row of x, y and perhaps z each. With `rays`
    they may be counts. `walls` is a table's path, or a row of x1, y1, x2 and y2 in metres for each opaque wall.
    """
    with Call("init", seed, threads, quiet, progress) as call:
        call.flags(users=_positions(call, users, "users"), surfaces=_positions(call, surfaces, "surfaces"))
        call.flags(base_station=base_station, rays=rays, frequency_ghz=frequency_ghz, out=out)
        call.flags(walls=_walls(call, walls), wall_sheet=wall_sheet)
        call.flags(rows=rows, surface_rows=surface_rows, encoding=encoding)
        call.flags(sheet=sheet, surface_sheet=surface_sheet, base_station_sheet=base_station_sheet)
        call.switches(force=force)
        document = call.run()
    return document if out is None else load(out, quiet=True)


def check(
    scenario: Scenario,
    *,
    set: Settings | None = None,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Check:
    """Validates a room, and gives each link's budget. `out` also writes its drawing as SVG.

    A room with no configuration raises `InputError`, whose `document` says why each link fails.
    """
    with Call("check", seed, threads, quiet, progress) as call:
        drawing = call.temporary("room.svg") if out is None else Path(out)
        call.scenario(scenario, set)
        call.flags(out=drawing)
        document = call.run()
        return build(Check, document, warnings=document["model_warnings"], svg=drawing.read_text(encoding="utf-8"))


def pattern(
    scenario: Scenario,
    *,
    surface: int,
    user: int,
    cut: str | None = None,
    step: float | None = None,
    set: Settings | None = None,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Pattern:
    """The beam of a surface that is aimed at a user, both counted from 1.

    `out` also writes it as SVG, CSV or JSON. The last two take a second run.
    """
    with Call("pattern", seed, threads, quiet, progress) as call:
        file = call.temporary("pattern.svg") if out is None else Path(out)
        call.scenario(scenario, set)
        call.flags(surface=surface, user=user, cut=cut, step=step, out=file)
        document = call.run()
        if has_suffix(file, ".svg"):
            return build(Pattern, document, svg=file.read_text(encoding="utf-8"))
    return pattern(scenario, surface=surface, user=user, cut=cut, step=step, set=set, threads=threads, quiet=True)


def _positions(call: Call, positions: ArrayLike | StrPath | None, name: str) -> object:
    if positions is None or isinstance(positions, (str, os.PathLike, int, np.integer)):
        return positions
    table = np.atleast_2d(numbers(positions, name))
    if table.ndim != 2 or table.shape[1] not in (2, 3):
        raise InputError(f"{name}: expected rows of x, y and perhaps z, found the shape {table.shape}")
    return call.table(name, ["x_m", "y_m", "z_m"][: table.shape[1]], table.tolist())


def _walls(call: Call, walls: ArrayLike | StrPath | None) -> object:
    if walls is None or isinstance(walls, (str, os.PathLike)):
        return walls
    table = np.atleast_2d(numbers(walls, "walls"))
    if table.ndim != 2 or table.shape[1] != 4:
        raise InputError(f"walls: expected rows of x1, y1, x2 and y2, found the shape {table.shape}")
    return call.table("walls", ["x1_m", "y1_m", "x2_m", "y2_m"], table.tolist())
