"""Turns the program's messages into warnings and a progress bar."""

import sys
import warnings
from collections.abc import Callable
from types import FrameType

from ._errors import MirrorHopWarning, ModelWarning
from ._program import Document

Progress = bool | Callable[[str, float], object]
"""True shows progress on standard error, False hides it, and a function is given each stage and its fraction."""

_BAR_WIDTH = 24


class Listener:
    """Hears one run's messages."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._bar_length = 0
        self._last_line = ""

    def __call__(self, message: Document) -> None:
        match message.get("kind"):
            case "progress" if callable(self._progress):
                self._progress(message["stage"], float(message["fraction"]))
            case "progress" if self._progress:
                self._show(message["stage"], message["fraction"])
            case "note" if self._progress:
                self.clear()
                _write(message["message"] + "\n")
            case "warning":
                self.clear()
                _warn(message["code"], message["message"])

    def clear(self) -> None:
        if self._bar_length:
            _write("\r" + " " * self._bar_length + "\r")
        self._bar_length = 0

    def _show(self, stage: str, fraction: float) -> None:
        if _can_redraw():
            bar = f"{stage} [{'#' * int(_BAR_WIDTH * fraction):{_BAR_WIDTH}}] {fraction:.0%}"
            _write("\r" + bar.ljust(self._bar_length))
            self._bar_length = len(bar)
            return

        # A log gets a line for each tenth.
        line = f"{stage}: {int(fraction * 10) * 10}%\n"
        if line != self._last_line:
            _write(line)
        self._last_line = line


def _can_redraw() -> bool:
    is_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return is_notebook or (sys.stderr is not None and sys.stderr.isatty())


def _write(text: str) -> None:
    # A windowed interpreter has no standard error.
    if sys.stderr is not None:
        sys.stderr.write(text)
        sys.stderr.flush()


def _warn(code: str | None, message: str) -> None:
    """The warning points at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(MirrorHopWarning(message) if code is None else ModelWarning(code, message), stacklevel=level)
