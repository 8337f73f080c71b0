"""Writes Sionna RT 1.x's paths as a MirrorHop table of rays.

Trace with one isotropic, vertically polarised antenna at each end:

    from sionna_export import export_rays
    export_rays(scene, PathSolver()(scene), "rays.csv")

This follows Sionna RT's source. It has not been run against Sionna itself.
"""

import csv
import math
from typing import Any

import numpy as np

COLUMNS = (
    "from_x from_y from_z to_x to_y to_z gain_db phase_deg delay_ns "
    "departure_azimuth_deg departure_elevation_deg "
    "arrival_azimuth_deg arrival_elevation_deg"
).split()
SAME_SITE_M = 0.001


def export_rays(scene: Any, paths: Any, file_name: str) -> int:
    """Writes a Scene's Paths, and returns the number of rays."""
    if not isinstance(paths.a, tuple):
        raise ValueError("expected the paths of Sionna RT 1.0 or later")

    # Not cir(), which subtracts each link's first delay by default.
    real, imaginary = (_array(part) for part in paths.a)
    receivers, rx_antennas, transmitters, tx_antennas, most = real.shape
    if rx_antennas != 1 or tx_antennas != 1:
        raise ValueError(
            "expected one antenna with one polarisation at each end; "
            "MirrorHop adds the arrays itself"
        )

    def by_link(tensor: Any) -> Any:
        """[receiver, transmitter, path], with synthetic arrays or not."""
        return _array(tensor).reshape(receivers, transmitters, most)

    amplitude = by_link(real) + 1j * by_link(imaginary)
    is_ray = (by_link(paths.valid) != 0) & (amplitude != 0)
    delay = by_link(paths.tau)

    # paths.a lacks the carrier's phase, and theta is from the zenith.
    frequency = _array(scene.frequency).item()
    carrier = np.exp(-2j * np.pi * frequency * delay)
    values = np.stack(
        [
            20 * np.log10(np.where(is_ray, abs(amplitude), 1)),
            np.angle(amplitude * carrier, deg=True),
            delay * 1e9,
            np.degrees(by_link(paths.phi_t)),
            90 - np.degrees(by_link(paths.theta_t)),
            np.degrees(by_link(paths.phi_r)),
            90 - np.degrees(by_link(paths.theta_r)),
        ],
        axis=-1,
    )

    sites, points = _positions(paths.sources), _positions(paths.targets)
    count = 0
    with open(file_name, "w", newline="", encoding="utf-8") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(COLUMNS)
        for tx, site in enumerate(sites):
            for rx, point in enumerate(points):
                if math.dist(site, point) < SAME_SITE_M:
                    continue
                rays = values[rx, tx, is_ray[rx, tx]].tolist()
                count += len(rays)
                # A pair with no rays has one row, with an empty gain.
                for ray in rays or [[""] * values.shape[-1]]:
                    table.writerow(site + point + ray)
    return count


def _array(value: Any) -> Any:
    """A Dr.Jit value in double precision, which the carrier's phase needs."""
    plain = value.numpy() if hasattr(value, "numpy") else value
    return np.asarray(plain, dtype=np.float64)


def _positions(points: Any) -> list[list[float]]:
    """A Point3f holds all the x, then all the y, then all the z."""
    axes = [_array(axis).tolist() for axis in (points.x, points.y, points.z)]
    return [list(position) for position in zip(*axes)]
