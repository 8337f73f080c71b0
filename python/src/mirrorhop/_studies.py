"""The commands that make many plans: sweep and reproduce."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _text
from ._call import Call, Settings
from ._messages import Progress
from ._records import build
from ._tables import Columns, read_columns
from ._text import StrPath


@dataclass(frozen=True, eq=False)
class Sweep:
    """`results` and `summary` hold their CSV files, as an array a column. They are None until the sweep is merged.

    `computed` counts the drops that this call planned. The last three fields are for jobs submitted to Slurm.
    """

    out: Path
    computed: int = 0
    results: Columns | None = field(default=None, repr=False)
    summary: Columns | None = field(default=None, repr=False)
    array_job: str | None = None
    merge_job: str | None = None
    shards: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Reproduction:
    """The page of the paper's figures, and its two CSV files as an array a column."""

    index: Path
    measurements: Columns = field(repr=False)
    findings: Columns = field(repr=False)


def sweep(
    study: Mapping[str, Any] | StrPath,
    out: StrPath,
    *,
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
    """Plans random rooms over a grid of parameters, into the folder `out`. The same call resumes it.

    `study` is a path, or a dict with a study's keys, whose "scenario" is itself a path or a dict.
    `redo` plans again the drops of an older version whose figures may since have been corrected.
    """
    with Call("sweep", seed, threads, quiet, progress) as call:
        if isinstance(study, Mapping):
            _add_study(call, study, set)
        else:
            call.argument(study, "study")
            call.settings(set)
        call.flags(shard=shard, jobs=jobs, cpus=cpus, partition=partition, time=time, account=account, out=out)
        call.switches(merge=merge, no_merge=no_merge, redo=redo, slurm=slurm)
        document = call.run()
    tables = {name: read_columns(document[name]) for name in ("results", "summary") if document.get(name)}
    return build(Sweep, document, out=out, **tables)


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


def _add_study(call: Call, study: Mapping[str, Any], settings: Settings | None) -> None:
    """The study goes to a temporary folder, so names that start from the working folder are made full."""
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
    names_a_file = key.rpartition(".")[2] in ("rays", "pattern") and isinstance(value, (str, os.PathLike))
    return Path(value).absolute() if names_a_file and os.path.isfile(value) else value
