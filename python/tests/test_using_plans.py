"""What takes a plan, and the studies."""

from pathlib import Path

import numpy as np
import pytest

import mirrorhop


def test_an_audit_agrees_with_the_plan(plan):
    audit = mirrorhop.audit(plan, outage=0)
    assert min(audit.secrecy_mbps[name] for name in audit.planned_for) == pytest.approx(plan.secrecy_mbps)
    assert audit.outage == 0
    assert all(row.why_not or row.secrecy_mbps >= 0 for row in audit.what_if) and audit.what_if


def test_a_simulation_measures_the_plans_rate(plan):
    simulation = mirrorhop.simulate(plan, slots=20_000)
    assert simulation.slots == 20_000
    assert simulation.rate_mbps == pytest.approx(plan.rate_mbps, rel=0.02)
    assert simulation.secrecy_interval_mbps["static"].low < simulation.secrecy_mbps["static"]


def test_a_map_has_its_arrays_and_its_drawing(plan):
    worst = mirrorhop.map(plan, pixels=12, out="map.svg")
    assert worst.secrecy_by_user_mbps.shape == (2, len(worst.y_m), len(worst.x_m))
    assert np.array_equal(worst.secrecy_mbps, worst.secrecy_by_user_mbps.min(axis=0))
    assert worst._repr_svg_() == Path("map.svg").read_text(encoding="utf-8")

    second = mirrorhop.map(plan, pixels=12, user=2, out="map.csv")
    assert np.array_equal(second.secrecy_mbps, worst.secrecy_by_user_mbps[1])
    assert np.array_equal(np.loadtxt("map.csv", delimiter=",", skiprows=1)[:, 2], second.secrecy_mbps.ravel())


def test_phases_give_the_plans_rates(plan):
    phases = mirrorhop.phases(plan)
    gains = np.abs(np.einsum("cka,cak->ck", phases.channel, phases.precoder)) ** 2
    rates = phases.bandwidth_hz * np.log2(1 + gains / phases.noise_mw) / 1e6
    assert phases.duty * plan.probabilities @ rates == pytest.approx(plan.rate_by_user_mbps)
    assert phases.phase_rad[plan.surfaces[0, 1], 2].shape == (16, 16)


def test_a_schedule_can_start_anywhere(plan):
    key = mirrorhop.keygen("key")
    whole = mirrorhop.schedule(plan, key_file=key, run="first", count=100_000)
    part = mirrorhop.schedule(plan, key_file=key, run="first", from_=50, count=20)
    assert np.array_equal(part.configurations, whole.configurations[part.slots])
    assert np.bincount(whole.configurations - 1) / 100_000 == pytest.approx(plan.probabilities, abs=0.02)


def test_a_sweep_from_dicts_gives_columns_and_resumes(room, plan):
    study = {"scenario": room, "drops": 2, "vary": {"radio.transmit_power_dbm": np.array([10, 20])}}
    part = mirrorhop.sweep(study, "results", shard="1/2")
    assert (part.computed, part.results) == (2, None)

    whole = mirrorhop.sweep(study, "results")
    assert whole.computed == 2
    assert whole.results["radio.transmit_power_dbm"].tolist() == [10, 10, 20, 20]
    assert whole.results["secrecy_mbps"][-1] == pytest.approx(plan.secrecy_mbps)
    assert whole.summary["method"].tolist() == ["optimal", "optimal"]


def test_the_paper_is_reproduced():
    paper = mirrorhop.reproduce("paper", quick=True, rooms=2, progress=False)
    assert paper.index.exists()
    assert "parallel-slide" in paper.findings["method"]
