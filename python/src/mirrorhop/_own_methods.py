"""Lets a sweep call the user's own functions, each on the figures of each drop."""

import functools
import inspect
import json
import zlib
from collections.abc import Callable, Mapping
from types import CodeType
from typing import Any

import numpy as np

from ._call import Call, numbers
from ._errors import InputError
from ._figures import Figures
from ._program import Document
from ._records import build, read_arrays

Method = Callable[..., object]
"""Takes a room's `Figures`, and returns `(surfaces, weights)`, or `surfaces` alone, or None if it finds no plan."""

_LARGEST_PATH = 2**15 - 1


class OwnMethods:
    """Names the methods on a command line, and answers the program's questions about them."""

    def __init__(self, call: Call, methods: Mapping[str, Method]) -> None:
        if not isinstance(methods, Mapping):
            raise InputError(
                "methods: expected a dict such as {'mine': function}; built-in methods go in the study's own 'methods'"
            )
        for name, function in methods.items():
            if not isinstance(name, str) or not callable(function):
                raise InputError(f"methods: expected a name and a function, found {name!r} and {function!r}")
            call.flags(caller_method=f"{_revision(function)}:{name}")
        self._methods = methods
        self._figures_path = call.temporary("figures.npz")
        call.flags(caller_figures=self._figures_path)

    def __call__(self, question: Document) -> bytes:
        name = question["method"]
        function = self._methods[name]
        figures = build(Figures, read_arrays(self._figures_path))
        keywords = {"point": point_from(question["point"])} if _takes_point(function) else {}
        culprit = f"method {name!r}, in {question['place']}"
        try:
            choice = function(figures, **keywords)
        except Exception as fault:
            raise InputError(f"{culprit}: it raised {type(fault).__name__}: {fault}") from fault
        try:
            return json.dumps(_answer(choice, users=figures.surfaces.shape[1])).encode()
        except InputError as fault:
            raise InputError(f"{culprit}: {fault}") from None


def point_from(texts: Mapping[str, str]) -> dict[str, Any]:
    """The program gives each varied value as JSON, except that text has no quotes."""

    def value_of(text: str) -> Any:
        try:
            return json.loads(text)
        except ValueError:
            return text

    return {key: value_of(text) for key, text in texts.items()}


def _takes_point(function: Method) -> bool:
    try:
        return "point" in inspect.signature(function).parameters
    except ValueError:
        return False  # A compiled function may have no signature.


def _answer(choice: Any, users: int) -> dict[str, Any] | None:
    if choice is None:
        return None
    if isinstance(choice, tuple) and len(choice) != 2:
        raise InputError(f"expected (surfaces, weights), found a tuple of {len(choice)}")
    given_surfaces, given_weights = choice if isinstance(choice, tuple) else (choice, None)

    surfaces = numbers(given_surfaces, "surfaces")
    if surfaces.ndim != 2 or surfaces.shape[1] != users or len(surfaces) == 0:
        raise InputError(
            f"surfaces: expected the shape [configuration, {users}] with a row or more, found {surfaces.shape}"
        )
    is_path = (surfaces == np.round(surfaces)) & (surfaces >= -1) & (surfaces <= _LARGEST_PATH)
    if not is_path.all():
        raise InputError(f"surfaces: expected the number of a surface, 0 or -1, found {surfaces[~is_path][0]}")

    weights = np.ones(len(surfaces)) if given_weights is None else numbers(given_weights, "weights")
    if weights.shape != (len(surfaces),):
        raise InputError(f"weights: expected one for each of {len(surfaces)} configurations, found {weights.shape}")
    if not np.isfinite(weights).all():
        raise InputError(f"weights: expected finite numbers, found {weights[~np.isfinite(weights)][0]}")
    return {"surfaces": surfaces.astype(int).tolist(), "weights": weights.tolist()}


def _revision(function: Method) -> int:
    """A checksum by which the folder notices that a function was edited. It leaves out those that it calls."""
    return zlib.crc32(_description(function).encode(errors="replace")) >> 1


def _description(value: object) -> str:
    """Text that is the same in every session. So it has no address, file name or line number."""
    if value is None or isinstance(value, (bool, int, float, str, bytes, np.generic)):
        return repr(value)
    if isinstance(value, (tuple, list)):
        return repr([_description(item) for item in value])
    if isinstance(value, CodeType):
        return _description([value.co_code, value.co_consts, value.co_names])
    if isinstance(value, functools.partial):
        return _description([value.func, value.args, sorted(value.keywords.items())])
    if inspect.isfunction(value):
        keyword_defaults = sorted((value.__kwdefaults__ or {}).items())
        return _description([value.__code__, value.__defaults__, keyword_defaults, _outer_numbers(value)])
    if inspect.ismethod(value):
        return _description(value.__func__)
    if callable(value) and inspect.isfunction(call := type(value).__call__):
        return _description(call)
    return type(value).__name__


def _outer_numbers(function: Method) -> list[object]:
    """The numbers that a function reads from around it, which are usually its parameters."""
    try:
        outer = inspect.getclosurevars(function)
    except ValueError:
        return []  # One of its variables has no value yet.
    variables = {**outer.globals, **outer.nonlocals}
    return [variables[name] for name in sorted(variables) if isinstance(variables[name], (int, float, np.number))]
