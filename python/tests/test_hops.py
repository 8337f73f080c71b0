"""Schedules by surface and with times, and the iterator that must agree with them."""

import itertools
import json
import pickle
import tracemalloc
from datetime import datetime, timedelta, timezone
from pathlib import Path

import numpy as np
import pytest

import mirrorhop
from mirrorhop._hops import _Chain

START = datetime(2030, 1, 31, 10, 0, 0, 250, timezone(timedelta(hours=1)))


@pytest.fixture
def run(repository):
    """A stored plan whose dwell is not whole, and a key as Notepad may save it."""
    plan = json.loads((repository / "tests/MirrorHop.Tests/Fixtures/format-1.plan.json").read_bytes())
    Path("plan.json").write_text(json.dumps({**plan, "dwell": 7 / 3}))
    Path("key").touch(mode=0o600)
    Path("key").write_text(bytes(range(200, 232)).hex(" ").upper() + "\r\n", encoding="utf-16")
    return {"plan": "plan.json", "key_file": "key", "run": "é 1"}


@pytest.mark.parametrize("first", [65_500, 2**30 - 36])
def test_hops_agree_with_the_program_across_an_epoch(run, first):
    timed = {**run, "from_": first, "start": START, "time_unit_us": 1000.1}
    table = mirrorhop.schedule(**timed, by="surface", count=72)
    slots, configurations, beams, times = zip(*itertools.islice(mirrorhop.hops(**timed), 72))

    assert table.start == "2030-01-31T09:00:00.000250000Z"
    assert list(slots) == table.slots.tolist()
    assert list(configurations) == table.configurations.tolist()
    assert np.array_equal(times, table.times)
    assert list(table.beams) == [f"surface_{n}" for n in range(1, 5)]
    assert list(beams) == [dict(zip(table.beams, row)) for row in zip(*table.beams.values())]
    assert "csv" not in repr(table) and "configurations" not in repr(table)


def test_hops_hide_their_secrets_keep_nothing_and_are_wiped(run):
    hops = mirrorhop.hops(**run)
    Path("key").unlink()
    assert repr(next(hops)) == "Hop(slot=0, time=None)"
    with pytest.raises(TypeError):
        pickle.dumps(hops)

    tracemalloc.start()
    last = max(hop.slot for hop in itertools.islice(hops, 5000))
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert last == 5000 and peak_bytes < 20_000

    state = hops.gi_frame.f_locals["chain"]._state
    assert any(state)
    hops.close()
    assert state == bytes(32)


def test_a_key_that_cannot_be_read_again_is_refused():
    Path("drained").touch()
    with pytest.raises(mirrorhop.InputError, match="ordinary file"):
        _Chain("drained", "run")


def test_hops_join_at_the_present_slot(run):
    # A slot lasts 3333 s, so the present lies far from both ends of slot 3.
    start = datetime.now(timezone.utc) - timedelta(seconds=11_500)
    assert next(mirrorhop.hops(**run, start=start, from_="now", time_unit_us=1e9)).slot == 3


@pytest.mark.parametrize(
    "start, unit, cause",
    [(datetime(2030, 1, 31), 1, "no time zone"), ("2300-01-01T00:00Z", 1, "1678 to 2261"), (START, 1e-6, "shorter")],
)
def test_times_that_would_be_wrong_are_refused(run, start, unit, cause):
    with pytest.raises(mirrorhop.InputError, match=cause):
        mirrorhop.hops(**run, start=start, time_unit_us=unit)
