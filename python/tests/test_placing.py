"""Placing surfaces."""

from pathlib import Path

import pytest

import mirrorhop

pytestmark = pytest.mark.filterwarnings("ignore::mirrorhop.ModelWarning")


@pytest.fixture
def sited(room):
    room["surfaces"][0]["pinned"] = True
    sites = [{"position": [x, 8], "facing_deg": -90} for x in (4, 6, 7.5, 9)]
    return {**room, "placement": {"on": [], "sites": sites}}


def test_the_placed_room_plans_to_the_placements_figure(sited):
    placed = mirrorhop.place(sited, count=range(2, 5), out="placed.toml", report="placed.html")

    assert [each.count for each in placed.by_count] == [2, 3, 4]
    assert placed.secrecy_mbps == max(each.secrecy_mbps for each in placed.by_count) >= placed.given_secrecy_mbps
    assert placed.surfaces[0].pinned and list(placed.surfaces[0].position) == [2, 8, 0]
    assert mirrorhop.plan("placed.toml").secrecy_mbps == pytest.approx(placed.secrecy_mbps)
    assert mirrorhop.audit(placed.plan).plan_secrecy_mbps == pytest.approx(placed.secrecy_mbps)
    assert "<svg" in Path("placed.html").read_text(encoding="utf-8")


def test_every_keyword_of_the_goal_reaches_the_plan(sited):
    goal = {"min_rate": 1, "attackers": ["static"], "dwell": 3, "max_dwell": 8, "scan_time": 2}
    settings = mirrorhop.place(sited, **goal).plan.settings

    assert [settings[key] for key in ("min_rate_mbps", "attackers", "dwell", "max_dwell", "scan_time")] == [
        *goal.values()
    ]


def test_a_missed_target_and_a_bad_range_are_errors(sited):
    with pytest.raises(mirrorhop.NoFeasiblePlan, match="No placement was found") as missed:
        mirrorhop.place(sited, target=1e6)
    assert missed.value.document["status"] == "infeasible"
    with pytest.raises(mirrorhop.InputError, match="rises by 1"):
        mirrorhop.place(sited, count=range(2, 7, 2))
