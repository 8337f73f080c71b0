"""Plans secret hopping between intelligent reflecting surfaces.

    room = mirrorhop.load("room.toml")
    plan = mirrorhop.plan(room, min_rate=1000)

Each function runs one command of the MirrorHop program, and its keywords are that command's flags. `quiet=True` hides
warnings and progress. `progress=False` hides only progress, and a function given as `progress` is called with each
stage and its fraction.
"""

from typing import TYPE_CHECKING

from . import _version
from ._assessing import Audit, Colluders, Map, OutageCurve, Promise, Simulation, WhatIf, audit, map, simulate
from ._boards import Aim, Phases, phases
from ._cascade import cascade
from ._channels import Channels, channels
from ._errors import (
    InputError, Interrupted, MirrorHopError, MirrorHopWarning, ModelWarning, NoFeasiblePlan, ProgramError
)
from ._figures import Figures, evaluate
from ._hops import Hop, hops
from ._placing import CountResult, PlacedSurface, Placement, PlacementCheck, place
from ._planning import Comparison, MethodResult, compare, plan, report, score
from ._plans import BadDay, FixedChoice, Limit, Move, PlainTurns, Plan, Score, SpotCheck, Turn, load_plan
from ._program import program
from ._records import Caveat, Interval
from ._rooms import Check, ConfusablePair, Feed, Link, Pattern, Ray, check, init, load, pattern, save, schema
from ._running import Schedule, keygen, schedule
from ._studies import Drop, Reproduction, Sweep, drops, reproduce, sweep
from ._tracing import Points, RayImport, import_rays, points

__all__ = [
    "Aim", "Audit", "BadDay", "Caveat", "Channels", "Check", "Colluders", "Comparison", "ConfusablePair", "CountResult",
    "Drop", "Feed", "Figures", "FixedChoice", "Hop", "InputError", "Interrupted", "Interval", "Limit", "Link", "Map",
    "MethodResult", "MirrorHopError", "MirrorHopWarning", "ModelWarning", "Move", "NoFeasiblePlan", "OutageCurve",
    "Pattern", "Phases", "PlacedSurface", "Placement", "PlacementCheck", "PlainTurns", "Plan", "Points", "ProgramError",
    "Promise", "Ray", "RayImport", "Reproduction", "Schedule", "Score", "Simulation", "SpotCheck", "Sweep", "Turn",
    "WhatIf", "audit", "cascade", "channels", "check", "compare", "drops", "evaluate", "hops", "import_rays", "init",
    "keygen", "load", "load_plan", "map", "pattern", "phases", "place", "plan", "points", "program", "report",
    "reproduce", "save", "schedule", "schema", "score", "simulate", "sweep",
]

# A traceback should name an error as users import it.
for _error in (InputError, Interrupted, MirrorHopError, MirrorHopWarning, ModelWarning, NoFeasiblePlan, ProgramError):
    _error.__module__ = __name__

if TYPE_CHECKING:
    __version__: str
else:

    def __getattr__(name):
        # It is looked up late, since it may have to be asked of the program.
        if name == "__version__":
            return _version.version()
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
