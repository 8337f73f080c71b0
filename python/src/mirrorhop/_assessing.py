"""The commands that try a plan: audit, simulate and map."""

from dataclasses import dataclass, field
from pathlib import Path

from ._call import Call, Settings
from ._figures import has_suffix
from ._messages import Progress
from ._plans import Plan, Spots, add_plan
from ._records import Caveat, Floats, Interval, build, read_arrays
from ._text import StrPath


@dataclass(frozen=True)
class WhatIf:
    """The same plan after one change to the room, or else why that could not be tried."""

    change: str
    secrecy_mbps: float | None
    rate_mbps: float | None
    secrecy_interval_mbps: Interval | None
    rate_interval_mbps: Interval | None
    why_not: str | None


@dataclass(frozen=True)
class Colluders:
    """The worst user's secrecy against so many eavesdroppers, who each keep one pointing and add their SINRs."""

    count: int
    secrecy_mbps: float


@dataclass(frozen=True, eq=False)
class OutageCurve:
    """For each target, the share of the samples in which the secrecy is below it, for the worst user."""

    target_mbps: Floats = field(repr=False)
    outage: Floats = field(repr=False)


@dataclass(frozen=True, eq=False)
class Audit:
    """A plan against stronger attackers. The dicts are by attacker, and `fixed_secrecy_mbps` is for not hopping."""

    rate_mbps: float
    plan_secrecy_mbps: float
    plan_secrecy_interval_mbps: Interval | None
    secrecy_mbps: dict[str, float]
    secrecy_by_user_mbps: dict[str, Floats]
    fixed_secrecy_mbps: dict[str, float | None]
    planned_for: tuple[str, ...]
    fine_grid: int | None
    fine_grid_secrecy_mbps: float | None
    outage: float
    outage_target_mbps: float
    what_if: tuple[WhatIf, ...]
    warnings: tuple[Caveat, ...]
    stored_secrecy_mbps: float | None = None
    best_spots: Spots | None = None
    outage_curve: OutageCurve | None = None
    colluders: tuple[Colluders, ...] = ()


@dataclass(frozen=True)
class Promise:
    """What a plan says that a simulation should measure."""

    rate_mbps: float
    secrecy_mbps: dict[str, float]


@dataclass(frozen=True)
class Simulation:
    """The figures measured over so many slots. The dicts are by attacker."""

    slots: int
    order: str
    rate_mbps: float
    rate_interval_mbps: Interval
    secrecy_mbps: dict[str, float]
    secrecy_interval_mbps: dict[str, Interval]
    worst_user: dict[str, int]
    plan: Promise
    warnings: tuple[Caveat, ...]


@dataclass(frozen=True, eq=False)
class Map:
    """The secrecy left with an eavesdropper in each pixel: `secrecy_mbps[y, x]` and `secrecy_by_user_mbps[user, y, x]`.

    `x_m` and `y_m` are the pixels' centres. A pixel that imported rays do not reach is NaN. If the eavesdropper has
    `heights_m`, each pixel is at the worst of them, which is `worst_height_m[y, x]`.
    """

    x_m: Floats = field(repr=False)
    y_m: Floats = field(repr=False)
    secrecy_mbps: Floats = field(repr=False)
    secrecy_by_user_mbps: Floats = field(repr=False)
    user: int | None
    fixed_surfaces: tuple[int, ...] | None
    height_m: float | None
    pixel_width_m: float
    pixel_depth_m: float
    points_a_pixel: int
    warnings: tuple[Caveat, ...]
    svg: str = field(repr=False)
    heights_m: tuple[float, ...] | None = None
    worst_height_m: Floats | None = field(default=None, repr=False)
    best_spots: Spots | None = None
    plain_turns: bool = False

    def _repr_svg_(self) -> str:
        return self.svg


def audit(
    plan: Plan | StrPath,
    *,
    set: Settings | None = None,
    outage: float | None = None,
    colluders: int | None = None,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Audit:
    """Tries a plan against stronger attackers, and in a less ideal room. `outage` is a target in Mbit/s.

    `colluders=3` also tries teams of one, two and three eavesdroppers.

    `set` changes the plan's room first, here and in `simulate` and `map`. The plan itself stays as it is.
    """
    with Call("audit", seed, threads, quiet, progress) as call:
        add_plan(call, plan)
        call.settings(set)
        call.flags(outage=outage, colluders=colluders, out=out)
        return build(Audit, call.run())


def simulate(
    plan: Plan | StrPath,
    *,
    set: Settings | None = None,
    slots: int | None = None,
    order: str | None = None,
    key_file: StrPath | None = None,
    run: str | None = None,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Simulation:
    """Plays a plan slot by slot against each attacker. `out` also writes a row of CSV a slot."""
    with Call("simulate", seed, threads, quiet, progress) as call:
        add_plan(call, plan)
        call.settings(set)
        call.flags(slots=slots, order=order, key_file=key_file, run=run, out=out)
        return build(Simulation, call.run())


def map(
    plan: Plan | StrPath,
    *,
    set: Settings | None = None,
    user: int | None = None,
    not_hopping: bool = False,
    height: float | None = None,
    pixels: int | None = None,
    points: int | None = None,
    scale_max: float | None = None,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Map:
    """The room, coloured by secrecy. `user` is the victim, from 1; by default each pixel shows the worst.

    `out` also writes it as SVG, .npz, .mat, CSV or JSON. The last three take a second run.
    `scale_max` is the top of the picture's colour scale, in Mbit/s. Give two maps the same to compare them by eye.
    """
    with Call("map", seed, threads, quiet, progress) as call:
        is_drawing = out is not None and has_suffix(out, ".svg")
        table = call.temporary("map.npz") if out is None or is_drawing else out
        drawing = Path(out) if out is not None and is_drawing else call.temporary("map.svg")
        add_plan(call, plan)
        call.settings(set)
        call.flags(user=user, height=height, pixels=pixels, points=points, out=table, plot=drawing)
        call.flags(scale_max=scale_max)
        call.switches(not_hopping=not_hopping)
        document = call.run()
        if has_suffix(table, ".npz"):
            return build(Map, document, **read_arrays(table), svg=drawing.read_text(encoding="utf-8"))
    return map(
        plan, set=set, user=user, not_hopping=not_hopping, height=height, pixels=pixels, points=points,
        scale_max=scale_max, threads=threads, quiet=True,
    )
