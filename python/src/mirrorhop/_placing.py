"""Chooses where the surfaces hang."""

from collections.abc import Sequence
from dataclasses import dataclass

from ._call import Call, Scenario, Settings
from ._errors import InputError, Interrupted
from ._messages import Progress
from ._plans import Plan, plan_from
from ._program import Document
from ._records import Caveat, Floats, Interval, build
from ._text import StrPath


@dataclass(frozen=True)
class PlacedSurface:
    """One surface of a placement. Its worth is the secrecy that the room would lose without it."""

    name: str | None
    position: Floats
    facing_deg: float
    tilt_deg: float
    pinned: bool
    worth_mbps: float | None


@dataclass(frozen=True)
class CountResult:
    """What the best placement of one number of surfaces gives. Its rate is None if it has no plan."""

    count: int
    secrecy_mbps: float
    rate_mbps: float | None
    proven: bool


@dataclass(frozen=True)
class PlacementCheck:
    """The placement's plan, scored again under something that the search left out."""

    change: str
    secrecy_mbps: float | None
    given_secrecy_mbps: float | None
    gain_holds: bool | None
    why_not: str | None


@dataclass(frozen=True)
class Placement:
    """Where to hang the surfaces. `plan.scenario` is the room with them in place."""

    status: str
    secrecy_mbps: float
    rate_mbps: float
    secrecy_interval_mbps: Interval | None
    given_secrecy_mbps: float | None
    site_count: int
    surfaces: tuple[PlacedSurface, ...]
    by_count: tuple[CountResult, ...]
    checks: tuple[PlacementCheck, ...]
    notes: tuple[str, ...]
    warnings: tuple[Caveat, ...]
    plan: Plan


def place(
    scenario: Scenario,
    *,
    count: int | range | None = None,
    target: float | None = None,
    min_rate: float | None = None,
    attackers: Sequence[str] | None = None,
    dwell: float | None = None,
    max_dwell: int | None = None,
    scan_time: float | None = None,
    search: str | None = None,
    time_limit: float | None = None,
    set: Settings | None = None,
    out: StrPath | None = None,
    report: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Placement:
    """Moves the surfaces that are not pinned to the sites at which the best plan keeps most.

    `count=range(1, 7)` places one to six of them, and `target` finds the fewest that keep that much secret. A target
    that is missed raises `NoFeasiblePlan`. On Ctrl-C, `Interrupted.placement` is the best placement so far.
    """
    with Call("place", seed, threads, quiet, progress) as call:
        call.scenario(scenario, set)
        call.flags(count=_spelt(count) if isinstance(count, range) else count, target=target, out=out, report=report)
        call.flags(min_rate=min_rate, attackers=attackers, search=search, time_limit=time_limit)
        call.flags(dwell=dwell, max_dwell=max_dwell, scan_time=scan_time)
        try:
            return _placement_from(call.run())
        except Interrupted as interruption:
            if interruption.document is not None:
                interruption.placement = _placement_from(interruption.document)
                interruption.plan = interruption.placement.plan
            raise


def _spelt(counts: range) -> str:
    if len(counts) == 0 or counts.step != 1:
        raise InputError(f"count: expected a range that rises by 1, such as range(1, 7), found {counts}")
    return f"{counts[0]}-{counts[-1]}"


def _placement_from(document: Document) -> Placement:
    return build(Placement, document, plan=plan_from(Plan, document["plan"]))
