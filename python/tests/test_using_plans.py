"""What takes a plan, and the studies."""

from pathlib import Path

import numpy as np
import pytest

import mirrorhop


def test_an_audit_gives_colluders_and_the_outage_curve(plan):
    audit = mirrorhop.audit(plan, colluders=2)
    one, two = audit.colluders
    assert (one.count, two.count) == (1, 2)
    assert two.secrecy_mbps < one.secrecy_mbps == pytest.approx(audit.secrecy_mbps["static-located"])
    assert audit.outage_curve.target_mbps.shape == audit.outage_curve.outage.shape
    assert (audit.outage_curve.outage[0], audit.outage_curve.outage[-1]) == (0, 1)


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

    assert ">80000</text>" in mirrorhop.map(plan, pixels=12, scale_max=80000, out="map.csv").svg

    second = mirrorhop.map(plan, pixels=12, user=2, out="map.csv")
    assert np.array_equal(second.secrecy_mbps, worst.secrecy_by_user_mbps[1])
    assert np.array_equal(np.loadtxt("map.csv", delimiter=",", skiprows=1)[:, 2], second.secrecy_mbps.ravel())


def test_best_spots_reach_the_plan_and_its_map(room):
    roaming = {"antennas": 4, "best_spot": True, "sampling": "room", "heights_m": (0, 1), "keep_out_m": 0.3}
    plan = mirrorhop.plan(room, set={"eavesdropper": roaming, "goal.precision": 0.1}, quiet=True)
    assert np.shape(plan.best_spots) == np.shape(plan.best_fixed.best_spots) == (2, 3)
    assert {move.attacker for move in plan.best_spot_moves} <= set(plan.settings["attackers"])
    assert plan.public_order_secrecy_mbps <= plan.secrecy_mbps

    worst = mirrorhop.map(plan, pixels=6, quiet=True)
    assert worst.worst_height_m.shape == worst.secrecy_mbps.shape
    assert (worst.heights_m, worst.best_spots) == ((0, 1), plan.best_spots)


def test_a_weaker_plan_says_what_the_best_spot_leaves(room):
    plan = mirrorhop.plan(room, set={"eavesdropper.sampling": "area", "goal.precision": 0.1}, quiet=True)
    assert plan.at_best_spot.secrecy_mbps < plan.secrecy_mbps
    assert len(plan.at_best_spot.position) == 3


def test_a_plan_is_tried_in_a_changed_room(plan):
    quieter = {"radio.transmit_power_dbm": 10}
    audit = mirrorhop.audit(plan, set=quieter)
    assert audit.rate_mbps < plan.rate_mbps
    assert audit.stored_secrecy_mbps == plan.secrecy_mbps
    assert mirrorhop.simulate(plan, set=quieter, slots=100).plan.rate_mbps == pytest.approx(audit.rate_mbps)
    assert mirrorhop.map(plan, set=quieter, pixels=4).secrecy_mbps.max() < plan.rate_by_user_mbps.min()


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
