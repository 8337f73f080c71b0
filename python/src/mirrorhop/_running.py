"""The commands that put a plan on air: keygen and schedule."""

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ._call import Call
from ._errors import InputError
from ._messages import Progress
from ._plans import Plan, add_plan
from ._program import Document
from ._records import Integers, build
from ._text import StrPath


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
