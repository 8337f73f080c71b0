"""The commands that go to and from a ray tracer."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ._call import Call, Scenario, Settings
from ._messages import Progress
from ._records import Floats, build
from ._tables import read_rows
from ._text import StrPath


@dataclass(frozen=True, eq=False)
class Points:
    """What to trace: from each row of `sites` to each row of `receivers`. A row is x, y and z in metres."""

    sites: Floats
    receivers: Floats
    spacing_m: float | None
    rays: Path | None
    ray_rows: int | None


@dataclass(frozen=True)
class RayImport:
    """What `import_rays` found, and what it assumed."""

    out: Path
    tracer: str
    frequency_ghz: float | None
    sites: int
    points: int
    links: int
    links_with_rays: int
    rays: int
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


def points(
    scenario: Scenario,
    out: StrPath | None = None,
    *,
    spacing: float | None = None,
    rays: StrPath | None = None,
    set: Settings | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Points:
    """The points that a ray tracer must trace. `out` also writes them as CSV, and `rays` writes the room's own rays."""
    with Call("points", seed, threads, quiet, progress) as call:
        table = call.temporary("points.csv") if out is None else out
        call.scenario(scenario, set)
        call.flags(spacing=spacing, rays=rays, out=table)
        document = call.run()
        rows = read_rows(table)
    positions = np.array([[row["x_m"], row["y_m"], row["z_m"]] for row in rows], dtype=np.float64)
    is_site = np.array([row["role"] == "site" for row in rows])
    return build(Points, document, sites=positions[is_site], receivers=positions[~is_site])


def import_rays(
    path: StrPath,
    out: StrPath,
    *,
    format: str | None = None,
    frequency_ghz: float | None = None,
    transmit_power_dbm: float | None = None,
    time_step: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> RayImport:
    """The command `import`: converts a ray tracer's folder or file to a table of rays."""
    with Call("import", seed, threads, quiet, progress) as call:
        call.argument(path, "path")
        call.flags(format=format, frequency_ghz=frequency_ghz, transmit_power_dbm=transmit_power_dbm)
        call.flags(time_step=time_step, out=out)
        return build(RayImport, call.run())
