"""Plans, figures and scores."""

import dataclasses
import json
import pickle
import subprocess
from pathlib import Path

import numpy as np
import pytest

import mirrorhop


def test_a_plan_is_the_programs_own(room):
    plan = mirrorhop.plan(room, min_rate=np.int64(10), attackers=["static", "full-scan"], max_dwell=7, seed=-3)
    flags = ["--min-rate", "10", "--attackers", "static,full-scan", "--max-dwell", "7", "--seed=-3"]
    command = [mirrorhop.program(), "plan", "-", "--json", *flags]
    printed = json.loads(subprocess.check_output(command, input=json.dumps(room).encode()))

    plan.save("plan.json")
    assert json.loads(Path("plan.json").read_text()) == printed
    assert (plan.secrecy_mbps, plan.dwell) == (printed["secrecy_mbps"], printed["dwell"])
    assert plan.surfaces.tolist() == [entry["surfaces"] for entry in printed["configurations"]]
    assert plan.probabilities.sum() == 1
    assert set(printed) - {"format", "configurations"} <= {field.name for field in dataclasses.fields(plan)}


def test_a_plan_is_frozen_and_survives_a_file_and_a_pickle(plan):
    with pytest.raises(dataclasses.FrozenInstanceError):
        plan.dwell = 3
    with pytest.raises(ValueError, match="read-only"):
        plan.probabilities[0] = 1
    with pytest.raises(mirrorhop.InputError, match="did not come from MirrorHop"):
        mirrorhop.audit(dataclasses.replace(plan, dwell=3))

    mirrorhop.save(plan, "plan.json")
    assert mirrorhop.load_plan("plan.json") == plan == pickle.loads(pickle.dumps(plan))


def test_a_plan_of_the_first_release_opens(repository):
    stored = mirrorhop.load_plan(repository / "tests/MirrorHop.Tests/Fixtures/format-1.plan.json")
    assert (stored.dwell, stored.surfaces[0].tolist(), stored.best_fixed.surfaces) == (4, [3, 1, 0], (3, 2, 4))


def test_a_loaded_plan_outlives_its_file(plan):
    plan.save("plan.json")
    loaded = mirrorhop.load_plan("plan.json")
    Path("plan.json").write_text("{}")
    assert mirrorhop.simulate(loaded, slots=100).plan.rate_mbps == pytest.approx(plan.rate_mbps)


@pytest.mark.parametrize("text", ["", "[1]", "{}", "3", '{"format": 1, "configurations": [{"tickets": 4294967296}]}'])
def test_what_is_not_a_plan_is_refused(text):
    Path("plan.json").write_text(text)
    with pytest.raises(mirrorhop.InputError, match="plan.json: this is not a whole plan"):
        mirrorhop.load_plan("plan.json")


def test_a_read_only_file_is_kept(plan):
    Path("kept.json").write_text("mine")
    Path("kept.json").chmod(0o444)
    with pytest.raises(mirrorhop.InputError, match="read-only"):
        plan.save("kept.json")
    assert Path("kept.json").read_text() == "mine"


def test_a_sampled_plan_has_its_intervals(room):
    plan = mirrorhop.plan(room, set={"uncertainty.position_m": 0.01, "goal.precision": 0.1})
    assert plan.secrecy_interval_mbps.low < plan.secrecy_mbps < plan.secrecy_interval_mbps.high
    assert plan.bad_day.secrecy_mbps < plan.secrecy_mbps
    assert "±" in repr(plan)


def test_figures_are_arrays_that_give_the_plans_rate(plan, figures):
    assert figures.rate_mbps.shape == figures.tracked_mbps.shape == figures.surfaces.shape == (6, 2)
    assert figures.pointed_mbps.shape == (6, 2, 3)
    rows = [figures.surfaces.tolist().index(surfaces) for surfaces in plan.surfaces.tolist()]
    on_air = plan.probabilities @ figures.rate_mbps[rows]
    assert on_air * plan.dwell / (plan.dwell + 1) == pytest.approx(plan.rate_by_user_mbps)


def test_chosen_configurations_and_a_table_on_disk(room, figures):
    chosen = mirrorhop.evaluate(room, config=figures.surfaces[[4, 1]], out="chosen.csv")
    assert chosen.rate_mbps == pytest.approx(figures.rate_mbps[[4, 1]])
    assert mirrorhop.plan(figures="chosen.csv") == mirrorhop.plan(chosen)


def test_own_figures_plan_like_the_room(plan, figures):
    halved = mirrorhop.Figures(
        figures.surfaces.tolist(),
        np.asfortranarray(figures.rate_mbps / 2),
        (figures.tracked_mbps / 2).astype(np.float32),
        np.asfortranarray(figures.pointed_mbps / 2),
    )
    own = mirrorhop.plan(figures=vars(halved))
    assert own.secrecy_mbps == pytest.approx(plan.secrecy_mbps / 2)
    assert own._repr_svg_() is None
    assert "probability" in own._repr_html_()


@pytest.mark.parametrize("change, cause", [
    ({"rate_mbps": np.full((6, 2), np.nan)}, "^figures: rate_mbps.*NaN"),
    ({"rate_mbps": np.ones((2, 6))}, "rate_mbps.*6 × 2"),
    ({"rate_mbps": np.ones((6, 2), complex)}, "real numbers"),
    ({"rate_mbps": np.ma.masked_all((6, 2))}, "masked"),
    ({"rate_mbps": [[1, 2], [3]]}, "equal length"),
    ({"rates": 1}, "unknown array 'rates'"),
])
def test_bad_figures_are_refused(figures, change, cause):
    with pytest.raises(mirrorhop.InputError, match=cause):
        mirrorhop.plan(figures=vars(figures) | change)


def test_the_optimum_scores_as_itself(room, plan):
    score = mirrorhop.score(room, plan.surfaces, 7 * plan.probabilities)
    assert score.secrecy_mbps == pytest.approx(plan.secrecy_mbps)
    assert score.optimum_mbps == pytest.approx(plan.secrecy_mbps)
    assert score.optimum_is_proven


def test_a_poor_set_scores_below_the_optimum_and_is_a_plan(figures):
    score = mirrorhop.score(figures, [[1, 2], [2, 1]], weights=[3, 1], dwell=4)
    assert score.probabilities.tolist() == [0.75, 0.25]
    assert score.secrecy_mbps < score.optimum_mbps <= score.optimum_at_any_dwell_mbps
    score.save("score.json")
    assert mirrorhop.load_plan("score.json").optimum_mbps == score.optimum_mbps
    with pytest.raises(mirrorhop.InputError, match=r"^set: surfaces\[1"):
        mirrorhop.score(figures, [[1, 2], [2, 1.5]])


def test_a_configuration_that_is_held_has_no_pauses(figures):
    paused = mirrorhop.score(figures, [[1, 2]], dwell=4)
    held = mirrorhop.score(figures, [[1, 2]], not_hopping=True)
    assert held.dwell is None
    assert held.rate_mbps == pytest.approx(paused.rate_mbps * 5 / 4)
    assert mirrorhop.score(figures, [[1, 2], [2, 1]], not_hopping=True).method == "own-turns"


def test_compare_and_report(room, plan):
    comparison = mirrorhop.compare(room, method=["optimal", "fixed"])
    secrecy = {row.method: row.secrecy_mbps for row in comparison.methods}
    assert secrecy == pytest.approx({"optimal": plan.secrecy_mbps, "fixed": plan.best_fixed.secrecy_mbps})

    page = mirrorhop.report(room, "room.html", plots="plots", set={"goal.precision": 0.2}).read_text(encoding="utf-8")
    assert "<svg" in page and "--json-messages" not in page
    assert Path("plots/frontier.svg").exists()


def test_users_take_turns(room):
    room["base_station"]["max_streams"] = 1
    room["goal"] = {"take_turns": True}
    room["timing"] = {"time_unit_us": 10}
    room["users"][1].update(protected=False, min_rate_mbps=50)
    plan = mirrorhop.plan(room)
    assert np.all(np.sum(plan.surfaces == -1, axis=1) == 1)
    assert plan.air_share_by_user == pytest.approx(plan.probabilities @ (plan.surfaces >= 0))
    assert plan.longest_wait_us == pytest.approx([10 * (plan.dwell + 1) * slots for slots in plan.longest_wait_slots])
    assert plan.not_hopping_secrecy_mbps == plan.plain_turns.secrecy_mbps
    assert sum(turn.tickets for turn in plan.plain_turns.configurations) == 2**32
    assert mirrorhop.map(plan, not_hopping=True, pixels=4).plain_turns

    again = mirrorhop.score(room, plan.surfaces, plan.probabilities, dwell=plan.dwell)
    assert again.secrecy_mbps == pytest.approx(plan.secrecy_mbps)
    assert mirrorhop.evaluate(room, config=[-1, 2]).rate_mbps[0, 0] == 0
