"""The commands that make many plans: sweep and reproduce, and the rooms of a sweep."""

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _text
from ._call import Call, Settings
from ._errors import InputError
from ._messages import Progress
from ._own_methods import Method, OwnMethods, point_from
from ._records import build
from ._tables import Columns, read_columns
from ._text import StrPath

Study = Mapping[str, Any] | StrPath
"""The path of a study, or a dict with its keys, whose "scenario" is itself a path or a dict."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """`results`, `summary` and `differences` hold their CSV files, as an array a column, once the sweep is merged.

    `plots` holds the text of each SVG by its name, such as "secrecy-1", and `latex` is the summary as a tabular.
    `computed` counts the drops that this call planned. `array_job`, `merge_job` and `shards` are for Slurm.
    """

    out: Path | None
    computed: int = 0
    results: Columns | None = field(default=None, repr=False)
    summary: Columns | None = field(default=None, repr=False)
    array_job: str | None = None
    merge_job: str | None = None
    shards: tuple[int, ...] = ()
    differences: Columns | None = field(default=None, repr=False)
    plots: dict[str, str] = field(default_factory=dict, repr=False)
    latex: str | None = field(default=None, repr=False)

    def _repr_svg_(self) -> str | None:
        return self.plots.get("secrecy-1")


@dataclass(frozen=True)
class Drop:
    """One random room of a study. `point` holds the varied values, and `index` counts that point's drops from 0.

    `room` is a scenario. The sweep plans it with `seed`, and with the study's own "plan" settings.
    """

    point: dict[str, Any]
    index: int
    seed: int
    room: dict[str, Any] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Reproduction:
    """The page of the paper's figures, and its two CSV files as an array a column."""

    index: Path
    measurements: Columns = field(repr=False)
    findings: Columns = field(repr=False)


def sweep(
    study: Study,
    out: StrPath | None = None,
    *,
    methods: Mapping[str, Method] | None = None,
    set: Settings | None = None,
    shard: str | None = None,
    merge: bool = False,
    no_merge: bool = False,
    redo: bool = False,
    slurm: bool = False,
    jobs: int | None = None,
    cpus: int | None = None,
    partition: str | None = None,
    time: str | int | None = None,
    account: str | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Sweep:
    """Plans random rooms over a grid of parameters. With `out` it keeps them in that folder, and resumes from it.

    `methods` names your own functions, which are scored beside the study's methods on the same drops. Each takes a
    room's `Figures`, and returns `(surfaces, weights)` as `score` takes them, or None if it finds no plan. One that
    has a parameter called `point` also gets the varied values, as a dict.

    `redo` plans again the drops that could not be planned, and those of an older version of MirrorHop or your function.
    """
    if out is None and (shard is not None or merge or no_merge or slurm):
        raise InputError("out: shard, merge, no_merge and slurm need a folder that lasts")
    with _folder(out) as folder, Call("sweep", seed, threads, quiet, progress) as call:
        _add_study(call, study, set)
        call.flags(shard=shard, jobs=jobs, cpus=cpus, partition=partition, time=time, account=account, out=folder)
        call.switches(merge=merge, no_merge=no_merge, redo=redo, slurm=slurm)
        document = call.run(None if methods is None else OwnMethods(call, methods))
        return build(Sweep, document, out=out, **_merged_files(document))


def drops(
    study: Study, *, set: Settings | None = None, from_: int = 0, seed: int | None = None, quiet: bool = False
) -> Iterator[Drop]:
    """Yields the rooms that `sweep` plans, through all the drops of one point first. `from_` skips so many.

    A study with shadowing is refused, because a scenario cannot hold it.
    """
    start: int | None = from_
    while start is not None:
        with Call("drops", seed, quiet=quiet or start != from_) as call:
            _add_study(call, study, set)
            call.flags(from_=start)
            batch = call.run()
        for drop in batch["drops"]:
            point = point_from(dict(zip(drop["keys"], drop["values"])))
            yield Drop(point, drop["index"], drop["seed"], drop["room"])
        start = batch["next"]


def reproduce(
    out: StrPath,
    *,
    quick: bool = False,
    rooms: int | None = None,
    cycle_time: float | None = None,
    threshold: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
    progress: Progress = True,
) -> Reproduction:
    """Measures the paper's figures again, into the folder `out`."""
    with Call("reproduce", seed, threads, quiet, progress) as call:
        call.flags(rooms=rooms, cycle_time=cycle_time, threshold=threshold, out=out)
        call.switches(quick=quick)
        index = Path(call.run()["out"])
    return Reproduction(
        index, read_columns(index.with_name("measurements.csv")), read_columns(index.with_name("findings.csv"))
    )


@contextlib.contextmanager
def _folder(out: StrPath | None) -> Iterator[StrPath]:
    """The caller's folder, or else a temporary one. That outlives a failure if it holds finished drops."""
    if out is not None:
        yield out
        return
    folder = tempfile.mkdtemp(prefix="mirrorhop-sweep-")
    try:
        yield folder
    except BaseException as failure:
        if any(Path(folder).glob("parts/*.csv")):
            failure.add_note(f"The finished drops are kept. To resume from them, add out={folder!r}.")
        else:
            shutil.rmtree(folder)
        raise
    shutil.rmtree(folder)


def _merged_files(document: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a `Sweep` that come from its files. There are none until it is merged."""
    if not document.get("results"):
        return {}
    plots = Path(document["results"]).with_name("plots")
    return {
        **{name: read_columns(document[name]) for name in ("results", "summary", "differences")},
        "plots": {path.stem: path.read_text("utf-8", errors="replace") for path in sorted(plots.glob("*.svg"))},
        "latex": (plots / "summary.tex").read_text("utf-8"),
    }


def _add_study(call: Call, study: Study, settings: Settings | None) -> None:
    """A dict goes to a temporary folder, so names that start from the working folder are made full."""
    if not isinstance(study, Mapping):
        call.argument(study, "study")
        call.settings(settings)
        return
    document = _text.plain(study, "study")
    scenario = document.get("scenario")
    if isinstance(scenario, dict):
        document = _with_full_paths(document)
        settings = _with_full_paths(settings)
        document["scenario"] = call.file("scenario.json", _text.to_json(document["scenario"], "scenario"))
    elif isinstance(scenario, str):
        document["scenario"] = Path(scenario).absolute()
    call.argument(call.file("study.toml", _text.to_toml(document, "study")), "study")
    call.settings(settings)


def _with_full_paths(value: Any, key: str = "") -> Any:
    if isinstance(value, Mapping):
        return {name: _with_full_paths(entry, name) for name, entry in value.items()}
    if isinstance(value, list):
        return [_with_full_paths(item, key) for item in value]
    name = key.rpartition(".")[2]
    if name not in ("rays", "pattern", "codebook") or not isinstance(value, (str, os.PathLike)):
        return value
    is_there = os.path.isfile(value) or (name == "codebook" and os.path.isdir(value))
    return Path(value).absolute() if is_there else value
