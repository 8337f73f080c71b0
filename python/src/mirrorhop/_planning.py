"""The commands that plan. Their keywords are the program's flags, and None leaves a flag out."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from ._call import Call, Scenario, Settings
from ._channels import Channels, ChannelsSource, add_channels
from ._errors import InputError, Interrupted
from ._figures import Figures, FiguresSource, add_figures
from ._messages import Progress
from ._plans import Plan, Score, add_plan, plan_from
from ._powers import Label, Labels, PowersSource, add_powers
from ._records import Caveat, Interval, build
from ._text import StrPath

Problem = Scenario | Figures | Channels
"""What a plan can be made from."""


@dataclass(frozen=True)
class MethodResult:
    """One method's row of a comparison. Its figures are None if it found no plan."""

    method: str
    status: str
    secrecy_mbps: float | None
    rate_mbps: float | None
    size: int | None
    dwell: float | None
    share_of_optimum: float | None
    upper_bound_mbps: float | None
    seconds: float
    secrecy_interval_mbps: Interval | None
    rate_interval_mbps: Interval | None


@dataclass(frozen=True)
class Comparison:
    """Methods side by side."""

    methods: tuple[MethodResult, ...]
    optimum_is_proven: bool
    notes: tuple[str, ...]
    warnings: tuple[Caveat, ...]
    settings: dict[str, Any]


def plan(
    scenario: Problem | None = None,
    *,
    method: str | None = None,
    min_rate: float | None = None,
    attackers: Sequence[str] | None = None,
    objective: str | None = None,
    dwell: float | None = None,
    max_dwell: int | None = None,
    cycle_time: float | None = None,
    scan_time: float | None = None,
    size: int | None = None,
    search: str | None = None,
    time_limit: float | None = None,
    set: Settings | None = None,
    figures: FiguresSource | None = None,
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
) -> Plan:
    """Chooses the configurations, their probabilities and the dwell.

    It plans a room, or your own figures, channels or measured powers. Powers need `users`, `bandwidth_ghz` and
    `noise_dbm`.

    Raises `NoFeasiblePlan` if none keeps `min_rate`. On Ctrl-C, `Interrupted.plan` is the best plan so far.
    """
    with Call("plan", seed, threads, quiet, progress) as call:
        arrays = _add_problem(call, scenario, set, figures, channels, powers)
        add_powers(call, powers, users, unprotected, min_rate_of)
        call.flags(precoder=precoder, normalise=normalise, noise_share=noise_share)
        call.flags(worst_share=worst_share, max_streams=max_streams, bandwidth_ghz=bandwidth_ghz, noise_dbm=noise_dbm)
        call.switches(knows_position=knows_position, best_spot=best_spot, take_turns=take_turns)
        call.flags(method=method, size=size, encoding=encoding, sheet=sheet, out=out)
        call.flags(min_rate=min_rate, attackers=attackers, objective=objective, search=search, time_limit=time_limit)
        call.flags(dwell=dwell, max_dwell=max_dwell, cycle_time=cycle_time, scan_time=scan_time)
        try:
            return plan_from(Plan, call.run(), channels=arrays)
        except Interrupted as interruption:
            if interruption.document is not None:
                interruption.plan = plan_from(Plan, interruption.document, channels=arrays)
            raise


def score(
    scenario: Problem | None = None,
    surfaces: ArrayLike | StrPath | None = None,
    weights: ArrayLike | None = None,
    *,
    min_rate: float | None = None,
    attackers: Sequence[str] | None = None,
    objective: str | None = None,
    dwell: float | None = None,
    max_dwell: int | None = None,
    cycle_time: float | None = None,
    scan_time: float | None = None,
    search: str | None = None,
    time_limit: float | None = None,
    set: Settings | None = None,
    figures: FiguresSource | None = None,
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
    set_sheet: str | int | None = None,
    not_hopping: bool = False,
    out: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Score:
    """Scores your own configurations beside the optimum. The result is a plan like any other.

    `surfaces[configuration, user]` counts from 1, with 0 for the direct path and -1 for a user who waits. It may also
    be the path of a set. `weights[configuration]` are in any scale, and equal by default.

    `not_hopping=True` scores them with no pauses: one configuration held, or several in a public order. The result of
    several holds only figures, and cannot be audited or scheduled.
    """
    with Call("score", seed, threads, quiet, progress) as call:
        arrays = _add_problem(call, scenario, set, figures, channels, powers)
        add_powers(call, powers, users, unprotected, min_rate_of)
        call.flags(precoder=precoder, normalise=normalise, noise_share=noise_share)
        call.flags(worst_share=worst_share, max_streams=max_streams, bandwidth_ghz=bandwidth_ghz, noise_dbm=noise_dbm)
        call.switches(knows_position=knows_position, best_spot=best_spot, take_turns=take_turns)
        call.argument(_set_file(call, surfaces, weights), "surfaces")
        call.flags(encoding=encoding, sheet=sheet, set_sheet=set_sheet, out=out)
        call.switches(not_hopping=not_hopping)
        call.flags(min_rate=min_rate, attackers=attackers, objective=objective, search=search, time_limit=time_limit)
        call.flags(dwell=dwell, max_dwell=max_dwell, cycle_time=cycle_time, scan_time=scan_time)
        return plan_from(Score, call.run(), channels=arrays)


def compare(
    scenario: Problem | None = None,
    *,
    method: Sequence[str] | None = None,
    min_rate: float | None = None,
    attackers: Sequence[str] | None = None,
    objective: str | None = None,
    dwell: float | None = None,
    max_dwell: int | None = None,
    cycle_time: float | None = None,
    scan_time: float | None = None,
    size: int | None = None,
    search: str | None = None,
    time_limit: float | None = None,
    set: Settings | None = None,
    figures: FiguresSource | None = None,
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
) -> Comparison:
    """Every method side by side, or those in `method`."""
    with Call("compare", seed, threads, quiet, progress) as call:
        _add_problem(call, scenario, set, figures, channels, powers)
        add_powers(call, powers, users, unprotected, min_rate_of)
        call.flags(precoder=precoder, normalise=normalise, noise_share=noise_share)
        call.flags(worst_share=worst_share, max_streams=max_streams, bandwidth_ghz=bandwidth_ghz, noise_dbm=noise_dbm)
        call.switches(knows_position=knows_position, best_spot=best_spot, take_turns=take_turns)
        call.flags(method=method, size=size, encoding=encoding, sheet=sheet, out=out)
        call.flags(min_rate=min_rate, attackers=attackers, objective=objective, search=search, time_limit=time_limit)
        call.flags(dwell=dwell, max_dwell=max_dwell, cycle_time=cycle_time, scan_time=scan_time)
        return build(Comparison, call.run())


def report(
    scenario: Scenario | Plan,
    out: StrPath,
    *,
    plots: StrPath | None = None,
    method: str | None = None,
    min_rate: float | None = None,
    attackers: Sequence[str] | None = None,
    objective: str | None = None,
    dwell: float | None = None,
    max_dwell: int | None = None,
    cycle_time: float | None = None,
    scan_time: float | None = None,
    size: int | None = None,
    search: str | None = None,
    time_limit: float | None = None,
    set: Settings | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Path:
    """Writes one page about a room and its plan, and returns its path. `plots` is a folder for its drawings.

    A plan from channels or powers may take the room's place, and gets a shorter page.
    """
    with Call("report", seed, threads, quiet, progress) as call:
        if isinstance(scenario, Plan):
            add_plan(call, scenario)
            call.settings(set)
        else:
            call.scenario(scenario, set)
        call.flags(method=method, size=size, plots=plots, out=out)
        call.flags(min_rate=min_rate, attackers=attackers, objective=objective, search=search, time_limit=time_limit)
        call.flags(dwell=dwell, max_dwell=max_dwell, cycle_time=cycle_time, scan_time=scan_time)
        return Path(call.run()["out"])


def _add_problem(
    call: Call,
    problem: Problem | None,
    settings: Settings | None,
    figures: FiguresSource | None,
    channels: ChannelsSource | None,
    powers: PowersSource | None,
) -> bytes | None:
    """Returns the file that it made of channels, if it made one."""
    if sum(given is not None for given in (problem, figures, channels, powers)) != 1:
        raise InputError("expected a scenario or figures, and not both; channels or powers may replace either")
    if isinstance(problem, Figures):
        problem, figures = None, problem
    if isinstance(problem, Channels):
        problem, channels = None, problem
    call.scenario(problem, settings)
    if figures is not None:
        add_figures(call, figures)
    return None if channels is None else add_channels(call, channels)


def _set_file(call: Call, surfaces: ArrayLike | StrPath | None, weights: ArrayLike | None) -> StrPath:
    if surfaces is None:
        raise InputError("surfaces: expected the configurations to score")
    if not isinstance(surfaces, (str, os.PathLike)):
        return call.arrays("set", {"surfaces": surfaces, "weights": weights})
    if weights is not None:
        raise InputError("weights: a set in a file takes its weights from that file")
    return surfaces
