"""A plan: its figures, its file and its drawing."""

import functools
import html
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from . import _files
from ._call import Call
from ._channels import FILE_NAME
from ._errors import InputError
from ._program import Document
from ._records import Caveat, Floats, Integers, Interval, build
from ._text import StrPath, path_argument

_ALL_TICKETS = 2**32
_MOST_ROWS_SHOWN = 8


@dataclass(frozen=True)
class Limit:
    """A user, from 1, and an attacker that set the worst-case secrecy."""

    user: int
    attacker: str


Spots = tuple[tuple[float, ...] | None, ...]
"""For each user, the eavesdropper's best spot as (x, y, z), or None if that user is no victim."""


@dataclass(frozen=True)
class Move:
    """What the eavesdropper does at its best spot. It points at `surfaces` in order, and 0 is the base station."""

    attacker: str
    surfaces: tuple[int, ...]


@dataclass(frozen=True)
class SpotCheck:
    """What the best spot would leave of a plan that was made for a weaker eavesdropper. `user` counts from 1."""

    secrecy_mbps: float
    user: int
    position: tuple[float, ...]
    secrecy_interval_mbps: Interval | None = None


@dataclass(frozen=True)
class FixedChoice:
    """The best single configuration found: what not hopping keeps."""

    surfaces: tuple[int, ...]
    rate_mbps: float
    secrecy_mbps: float
    proven_best: bool = False
    secrecy_interval_mbps: Interval | None = None
    best_spots: Spots | None = None
    best_spot_moves: tuple[Move | None, ...] | None = None


@dataclass(frozen=True)
class Turn:
    """One configuration of plain turns. Its share of the time is its tickets over 2**32."""

    surfaces: tuple[int, ...]
    tickets: int


@dataclass(frozen=True)
class PlainTurns:
    """Users served in a public order with no pauses, in the shares that give the highest least rate."""

    configurations: tuple[Turn, ...]
    rate_mbps: float
    secrecy_mbps: float
    keeps_floors: bool
    secrecy_interval_mbps: Interval | None = None
    best_spots: Spots | None = None


@dataclass(frozen=True)
class BadDay:
    """The figures at the 5th percentile of so many draws."""

    secrecy_mbps: float
    rate_mbps: float
    draws: int


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Plan:
    """Configurations, how often each is played, and the dwell. The fields are the keys of a plan file.

    `surfaces[configuration, user]` counts surfaces from 1. It is 0 for the direct path, and -1 for a user who waits.
    `dwell` is None for a plan that never hops. `scenario` is None for a plan made from figures, channels or
    powers. `powers` holds the measured beams, and `worst_positions` the labels of their best spots. The shares of the
    air and the waits are None unless the users take turns.
    """

    method: str
    status: str
    secrecy_mbps: float
    rate_mbps: float
    dwell: float | None
    surfaces: Integers
    probabilities: Floats
    tickets: Integers
    rate_by_user_mbps: Floats
    secrecy_by_user_mbps: dict[str, Floats]
    combined_secrecy_by_user_mbps: Floats | None = None
    upper_bound_mbps: float | None = None
    secrecy_interval_mbps: Interval | None = None
    rate_interval_mbps: Interval | None = None
    samples: int | None = None
    optimality_gap: float | None = None
    bad_day: BadDay | None = None
    area_secrecy_mbps: float | None = None
    area_secrecy_interval_mbps: Interval | None = None
    public_order_secrecy_mbps: float | None = None
    best_spots: Spots | None = None
    best_spot_moves: tuple[Move | None, ...] | None = None
    worst_positions: tuple[str, ...] | None = None
    at_best_spot: SpotCheck | None = None
    limited_by: tuple[Limit, ...] = ()
    best_fixed: FixedChoice | None = None
    plain_turns: PlainTurns | None = None
    not_hopping_secrecy_mbps: float | None = None
    air_share_by_user: Floats | None = None
    longest_wait_slots: tuple[int | None, ...] | None = None
    longest_wait_us: tuple[float | None, ...] | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[Caveat, ...] = ()
    settings: dict[str, Any] = field(default_factory=dict)
    scenario: dict[str, Any] | None = None
    powers: dict[str, Any] | None = None

    # A field that `dataclasses.replace` changed would disagree with these, so they are not arguments.
    _json: bytes = field(init=False)
    _source: Path | None = field(init=False)
    _channels: bytes | None = field(init=False)

    def save(self, path: StrPath) -> None:
        """Writes the plan as JSON, for `load_plan` and the command line.

        A plan from arrays of channels needs them later, so they go beside it as NAME.channels.npz.
        """
        contents = self._contents()
        if self._channels is not None:
            beside = Path(path_argument(path, "path")).absolute().with_suffix(".channels.npz")
            _files.write(beside, self._channels)
            document = json.loads(contents)
            document["channels"].update(name=beside.name, path=str(beside))
            contents = _to_json(document)
        _files.write(path, contents)

    @functools.cached_property
    def svg(self) -> str:
        """The room from above with the plan's beams, the thicker the more often they are used."""
        with Call("draw", quiet=True) as call:
            add_plan(call, self)
            drawing = call.temporary("plan.svg")
            call.flags(out=drawing)
            call.run()
            return drawing.read_text(encoding="utf-8")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Plan) and self._contents() == other._contents()

    def __hash__(self) -> int:
        return hash(self._contents())

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._summary()}>"

    def _contents(self) -> bytes:
        if not hasattr(self, "_json"):
            raise InputError("this plan did not come from MirrorHop; `score` makes one of your own configurations")
        return self._json

    def _summary(self) -> str:
        count = len(self.surfaces)
        size = "1 configuration" if count == 1 else f"{count} configurations"
        dwell = "no hopping" if self.dwell is None else f"dwell {self.dwell:g}"
        secrecy = _with_interval(self.secrecy_mbps, self.secrecy_interval_mbps)
        rate = _with_interval(self.rate_mbps, self.rate_interval_mbps)
        return f"secrecy {secrecy}, rate {rate}, {size}, {dwell}, {self.status}"

    def _repr_svg_(self) -> str | None:
        return None if self.scenario is None else self.svg

    def _repr_html_(self) -> str:
        likeliest = np.argsort(-self.probabilities, kind="stable")[:_MOST_ROWS_SHOWN]
        rows = "".join(
            f"<tr><td>{' '.join(map(str, self.surfaces[row]))}</td><td>{self.probabilities[row]:.1%}</td></tr>"
            for row in likeliest
        )
        if hidden := len(self.surfaces) - len(likeliest):
            rows += f'<tr><td colspan="2">and {hidden} more</td></tr>'
        sentences = "".join(f"<p>{html.escape(text)}</p>" for text in [self._summary(), *self.notes])

        # The classes keep a notebook from reading a name with dollar signs as mathematics.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore">{sentences}{self._repr_svg_() or ""}'
            f"<table><tr><th>each user's surface</th><th>probability</th></tr>{rows}</table></div>"
        )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Score(Plan):
    """Your own configurations as a plan, beside the optimum. An optimum is None if its search was cut short."""

    optimum_mbps: float | None
    optimum_at_any_dwell_mbps: float | None
    optimum_is_proven: bool

    def _summary(self) -> str:
        if self.optimum_mbps is None:
            return super()._summary()
        name = "the optimum" if self.optimum_is_proven else "the best found"
        return f"{super()._summary()}; {name} keeps {self.optimum_mbps:.1f} Mbit/s"


AnyPlan = TypeVar("AnyPlan", bound=Plan)


def load_plan(path: StrPath) -> Plan:
    """Reads a plan that `Plan.save` or the command line wrote. The program checks it in full when it is used."""
    source = Path(path_argument(path, "path")).absolute()
    try:
        document = json.loads(source.read_bytes())
        return plan_from(Score if "optimum_is_proven" in document else Plan, document, source)
    except OSError as fault:
        raise InputError(f"{path}: cannot read it: {fault.strerror}") from fault
    except InputError as fault:
        raise InputError(f"{path}: {fault}") from None
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError) as fault:
        raise InputError(f"{path}: this is not a whole plan, as `Plan.save` or `plan --out` writes it") from fault


def plan_from(
    kind: type[AnyPlan], document: Document, source: Path | None = None, channels: bytes | None = None
) -> AnyPlan:
    """`channels` is the temporary file that the plan was made from, which goes with it from now on."""
    if channels is not None:
        document = {**document, "channels": {**document["channels"], "name": FILE_NAME, "path": FILE_NAME}}
    entries = document["configurations"]
    tickets = [entry["tickets"] for entry in entries]
    if document["format"] != 1:
        raise InputError(f"format: this release reads format 1, found {document['format']}")
    if sum(tickets) != _ALL_TICKETS:
        raise InputError(f"the tickets must sum to 2^32, found {sum(tickets)}")
    plan = build(
        kind,
        {key: value for key, value in document.items() if not key.startswith("_")},
        surfaces=[entry["surfaces"] for entry in entries],
        tickets=tickets,
        probabilities=np.divide(tickets, _ALL_TICKETS),
    )
    object.__setattr__(plan, "_json", _to_json(document))
    object.__setattr__(plan, "_source", source)
    object.__setattr__(plan, "_channels", channels)
    return plan


def add_plan(call: Call, plan: Plan | StrPath) -> None:
    """A loaded plan is given by its own file while that is unchanged, since its rays may lie beside it."""
    if not isinstance(plan, Plan):
        call.argument(plan, "plan")
        return
    contents = plan._contents()
    if plan._channels is not None:
        call.file(FILE_NAME, plan._channels)
    if plan._source is not None and _holds(plan._source, contents):
        call.argument(plan._source, "plan")
    else:
        call.argument(call.file("plan.json", contents), "plan")


def _holds(path: Path, contents: bytes) -> bool:
    try:
        return _to_json(json.loads(path.read_bytes())) == contents
    except (OSError, ValueError):
        return False


def _to_json(document: Document) -> bytes:
    """One line a key, since an indented plan of many configurations could pass the limit on a file's size."""
    lines = [f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in document.items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _with_interval(mbps: float, interval: Interval | None) -> str:
    spread = "" if interval is None else f" ± {(interval.high - interval.low) / 2:.1f}"
    return f"{mbps:.1f}{spread} Mbit/s"
