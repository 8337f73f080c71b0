"""Runs examples/sionna_export.py on a mock with Sionna RT 1.x's shapes."""

import csv
import tempfile
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from sionna_export import export_rays

FREQUENCY = 28e9
LIGHT = 299_792_458


def tensor(values: Any, dtype: Any = np.float32) -> Any:
    return SimpleNamespace(numpy=lambda: np.array(values, dtype=dtype))


def points(*positions: list[float]) -> Any:
    x, y, z = (tensor(axis) for axis in zip(*positions))
    return SimpleNamespace(x=x, y=y, z=z)


def mock(synthetic: bool, antennas: int = 1, most: int = 2) -> Any:
    """One site. It reaches the first point, not the second, and itself."""
    full = (3, 1, 1, antennas, most)
    shape = (3, 1, most) if synthetic else full

    def filled(value: Any, padding: Any, size: tuple[int, ...]) -> Any:
        array = np.full(size, padding)
        array[[0, 2], ..., :1] = value
        return tensor(array, bool if array.dtype == bool else np.float32)

    return SimpleNamespace(
        sources=points([0, 0, 3]),
        targets=points([0, 4, 0], [9, 9, 1], [0, 0, 3]),
        a=(filled(0, 0.0, full), filled(1e-4, 0.0, full)),
        valid=filled(True, False, shape),
        tau=filled(5 / LIGHT, -1.0, shape),
        phi_t=filled(np.pi / 2, 0.0, shape),
        theta_t=filled(np.arccos(-0.6), 0.0, shape),
        phi_r=filled(-np.pi / 2, 0.0, shape),
        theta_r=filled(np.arccos(0.6), 0.0, shape),
    )


def exported(paths: Any) -> list[list[str]]:
    scene = SimpleNamespace(frequency=tensor([FREQUENCY]))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "rays.csv")
        count = export_rays(scene, paths, str(file))
        header, *rows = csv.reader(file.read_text().splitlines())
    assert all(len(row) == 13 for row in [header, *rows])
    assert count == sum(row[6] != "" for row in rows)
    return rows


for synthetic in (True, False):
    ray, empty = exported(mock(synthetic))
    phase = (90 - 360 * FREQUENCY * 5 / LIGHT + 180) % 360 - 180
    ends = [0, 0, 3, 0, 4, 0]
    expected = [*ends, -80, phase, 5e9 / LIGHT, 90, -36.87, -90, 36.87]
    np.testing.assert_allclose(np.array(ray, float), expected, atol=0.02)
    assert empty == ["0.0", "0.0", "3.0", "9.0", "9.0", "1.0"] + [""] * 7
    assert [row[6] for row in exported(mock(synthetic, most=0))] == ["", ""]

try:
    exported(mock(True, antennas=2))
except ValueError as refusal:
    assert "one antenna" in str(refusal)
    print("checked")
