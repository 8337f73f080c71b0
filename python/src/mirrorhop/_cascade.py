"""Channels from the per-hop matrices that the literature on surfaces uses."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._channels import Channels, Complexes, as_numbers
from ._errors import InputError


def cascade(
    station_to_surface: ArrayLike,
    surface_to_user: ArrayLike,
    surface_to_eavesdropper: ArrayLike,
    *,
    bandwidth_hz: float,
    noise_mw: float,
    transmit_power_mw: float,
    station_to_user: ArrayLike | None = None,
    station_to_eavesdropper: ArrayLike | None = None,
    phases: ArrayLike | None = None,
) -> Channels:
    """Channels from per-hop matrices, for receivers of one antenna: h = Σ over surfaces of g·diag(exp(jθ))·F + d.

        station_to_surface[draw, subcarrier, surface, element, antenna]              F
        surface_to_user[draw, subcarrier, user, surface, element]                    g
        surface_to_eavesdropper[draw, subcarrier, victim, spot, surface, element]    g
        station_to_user[draw, subcarrier, user, antenna]                             d; give both or neither
        station_to_eavesdropper[draw, subcarrier, victim, spot, antenna]             d
        phases[draw, surface, aim, element]                                          θ, in radians

    Leading axes follow NumPy's broadcasting: leave out `draw`, or both it and `subcarrier`, or give either the length
    1. So an array with draws must have a subcarrier axis too.

    By default, a surface that aims at a user puts its elements in phase for the strongest mode of that user's cascade,
    on the middle subcarrier. A receiver of one antenna hears the same wherever it points.
    """
    if (station_to_user is None) != (station_to_eavesdropper is None):
        raise InputError("station_to_user and station_to_eavesdropper: give both or neither; zeros will do for one")
    sizes: dict[str, int] = {}
    feed = _hop(station_to_surface, "station_to_surface", "draw subcarrier surface element antenna", sizes)
    to_user = _hop(surface_to_user, "surface_to_user", "draw subcarrier user surface element", sizes)
    to_spot = _hop(
        surface_to_eavesdropper, "surface_to_eavesdropper", "draw subcarrier user spot surface element", sizes
    )
    directs = []
    if station_to_user is not None and station_to_eavesdropper is not None:
        directs = [
            _hop(station_to_user, "station_to_user", "draw subcarrier user antenna", sizes),
            _hop(station_to_eavesdropper, "station_to_eavesdropper", "draw subcarrier user spot antenna", sizes),
        ]
    if phases is not None and np.iscomplexobj(phases):
        raise InputError("phases: expected angles in radians, found complex numbers; take numpy.angle of them")
    angles = None if phases is None else _hop(phases, "phases", "draw surface user element", sizes).real

    def in_full(array: Complexes) -> Complexes:
        return np.broadcast_to(array, (sizes["draw"], sizes["subcarrier"], *array.shape[2:]))

    feed, to_user, to_spot = in_full(feed), in_full(to_user), in_full(to_spot)
    if angles is None:
        middle = sizes["subcarrier"] // 2
        angles = _in_phase(feed[:, middle], to_user[:, middle])
    reflection = np.broadcast_to(np.exp(1j * angles), (sizes["draw"], *angles.shape[1:]))

    # The letters are draw, subcarrier, user, spot, surface, element, aim and antenna.
    user_terms = np.einsum("dqkne,dnae,dqnem->dqknam", to_user, reflection, feed, optimize=True)
    spot_terms = np.einsum("dqksne,dnae,dqnem->dqksnam", to_spot, reflection, feed, optimize=True)

    def at_each_pointing(terms: Complexes, axis: int) -> Complexes:
        return np.repeat(np.expand_dims(terms, axis), sizes["surface"] + bool(directs), axis)

    return Channels(
        user_channel=at_each_pointing(user_terms, 3),
        eavesdropper_channel=at_each_pointing(spot_terms, 4),
        user_direct=at_each_pointing(in_full(directs[0]), 3) if directs else None,
        eavesdropper_direct=at_each_pointing(in_full(directs[1]), 4) if directs else None,
        bandwidth_hz=bandwidth_hz,
        noise_mw=noise_mw,
        transmit_power_mw=transmit_power_mw,
    )


def _hop(values: ArrayLike, name: str, axes: str, sizes: dict[str, int]) -> Complexes:
    """One array with all of its axes. Their lengths are checked against `sizes`, and added to it."""
    array = as_numbers(values, name).astype(np.complex128, copy=False)
    names = axes.split()
    optional = [axis for axis in names if axis in ("draw", "subcarrier")]
    if not len(names) - len(optional) <= array.ndim <= len(names):
        raise InputError(f"{name}: expected the axes [{', '.join(names)}], found the shape {array.shape}")
    if not np.all(np.isfinite(array)):
        place = [int(index) for index in np.argwhere(~np.isfinite(array))[0]]
        raise InputError(f"{name}{place}: expected a finite number; write 0 where nothing arrives")
    whole = array.reshape((1,) * (len(names) - array.ndim) + array.shape)
    for axis, length in zip(names, whole.shape):
        known = sizes.setdefault(axis, length)
        if axis in optional and 1 in (known, length):
            sizes[axis] = max(known, length)
        elif known != length:
            raise InputError(
                f"{name}: its axes are [{', '.join(names)}], and its shape is {array.shape}; "
                f'expected {known} along "{axis}", as in the arrays before it'
            )
    return whole


def _in_phase(feed: Complexes, to_user: Complexes) -> NDArray[Any]:
    """θ[draw, surface, aim, element]. With one ray from the base station, these phases are the best there are."""
    cascades = np.einsum("dane,dnem->dnaem", to_user, feed)
    strongest_mode = np.linalg.svd(cascades, full_matrices=False)[0][..., 0]
    return np.asarray(-np.angle(strongest_mode))
