"""What the package raises, and what it warns with."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._placing import Placement
    from ._plans import Plan


class MirrorHopError(Exception):
    """The base of every error. `document` is the JSON that the program printed before it failed, if any."""

    document: dict[str, Any] | None = None


class InputError(MirrorHopError, ValueError):
    """Bad input, or a limit passed."""


class NoFeasiblePlan(MirrorHopError):
    """No plan was found. The message says whether it is proven that none exists."""


class ProgramError(MirrorHopError, RuntimeError):
    """The program is missing, could not start, was killed, or met a fault of its own."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C. `plan` and `placement` are the best so far, if `mirrorhop.plan` or `mirrorhop.place` had found one."""

    plan: "Plan | None" = None
    placement: "Placement | None" = None
    document: dict[str, Any] | None = None


class MirrorHopWarning(UserWarning):
    """Something that the program had to assume."""

    code: str | None = None


class ModelWarning(MirrorHopWarning):
    """The chosen model misleads in this room. `code`, such as "near-field", never changes, and starts the text."""

    code: str

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"
