"""Measured powers in place of a room."""

import math
import subprocess
import sys
from pathlib import Path

import pytest

import mirrorhop

BAND = {"bandwidth_ghz": 0.001, "noise_dbm": -90}


def wide_tables():
    Path("a, b.csv").write_text('beam,-30,"1,2",far\n-9 ; 0,-60,-80,-70\nwide,-75,-65,-72\n', encoding="utf-8")
    Path("c.csv").write_text('beam,-30,"1,2",far\nonly,-62,-66,-80\n', encoding="utf-8")
    return ["a, b.csv", Path("c.csv")]


def test_labels_and_paths_may_hold_commas_and_signs():
    figures = mirrorhop.evaluate(powers=wide_tables(), users=[-30, "1,2"], config=[1, 2], **BAND)
    assert figures.rate_mbps[0] == pytest.approx([math.log2(1 + 10**3 / 2), math.log2(1 + 10**2.4 / 2)])


def test_a_plan_holds_its_measurements():
    problem = {"powers": wide_tables(), "users": ["-30", "1,2"], "best_spot": True, **BAND}
    plan = mirrorhop.plan(unprotected=["1,2"], min_rate_of={"1,2": 3}, **problem)
    assert plan.powers["surfaces"][0]["beams"][0]["label"] == "-9 ; 0"
    assert plan.powers["users"][1] == {"position": "1,2", "min_rate_mbps": 3, "protected": False}
    assert plan.worst_positions[0] in ("1,2", "far")
    best = mirrorhop.compare(method=["optimal"], **problem).methods[0]
    assert mirrorhop.score(surfaces=[[1, 2], [2, 1]], **problem).optimum_mbps == pytest.approx(best.secrecy_mbps)

    Path("c.csv").unlink()
    assert mirrorhop.audit(plan).plan_secrecy_mbps == pytest.approx(plan.secrecy_mbps)
    assert "-9 ; 0" in mirrorhop.report(plan, "report.html").read_text(encoding="utf-8")


def test_powers_replace_the_scenario(room):
    with pytest.raises(mirrorhop.InputError, match="not both"):
        mirrorhop.plan(room, powers=wide_tables(), users="far", **BAND)


def test_the_example_table_is_what_its_script_writes(repository):
    lab = repository / "examples" / "lab"
    written = subprocess.check_output([sys.executable, lab / "simulate.py"], encoding="utf-8")
    assert written == (lab / "simulated-powers.csv").read_text(encoding="utf-8")
