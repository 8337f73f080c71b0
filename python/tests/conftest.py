"""The tests run MIRRORHOP_PROGRAM, or else the installed wheel's program."""

import importlib.util
import os
import sys
import tempfile
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]

# An installed package is tested as it is. Otherwise the source is, also by the interpreters that tests start.
if importlib.util.find_spec("mirrorhop") is None:
    sys.path.insert(0, str(REPOSITORY / "python" / "src"))

import mirrorhop  # noqa: E402

os.environ["PYTHONPATH"] = str(Path(mirrorhop.__file__).resolve().parents[1])
if "MIRRORHOP_PROGRAM" in os.environ:
    os.environ["MIRRORHOP_PROGRAM"] = str(mirrorhop.program())


def small_room():
    """Two users and three surfaces, which draw no warning."""
    return {
        "radio": {"frequency_ghz": 60, "bandwidth_ghz": 0.1, "transmit_power_dbm": 20},
        "propagation": {"projected_area": True},
        "base_station": {"position": [0.5, 3], "facing_deg": 45, "antennas": 16},
        "obstacles": [{"from": [3.5, 0], "to": [3.5, 4.2]}],
        "surfaces": [{"position": [x, 8], "facing_deg": -90, "elements_per_side": 16} for x in (2, 5, 9)],
        "users": [{"position": spot, "facing_deg": 90, "antennas": 4} for spot in ([6.5, 3.5], [9, 2])],
        "eavesdropper": {"antennas": 4, "grid": 4},
    }


@pytest.fixture
def room():
    return small_room()


@pytest.fixture(scope="session")
def plan():
    return mirrorhop.plan(small_room())


@pytest.fixture(scope="session")
def figures():
    return mirrorhop.evaluate(small_room())


@pytest.fixture(scope="session")
def repository():
    return REPOSITORY


@pytest.fixture(autouse=True)
def clean_folders(tmp_path, tmp_path_factory, monkeypatch):
    """Each test works in an empty folder, and must leave nothing in the temporary one."""
    temporary = tmp_path_factory.mktemp("temporary é '")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    yield
    assert list(temporary.iterdir()) == []
