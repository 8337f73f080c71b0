"""Scenarios as dicts and as files, and the files that they name."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import mirrorhop


@pytest.mark.parametrize("name", ["room.toml", "room.json"])
def test_a_saved_room_plans_the_same(room, plan, name):
    mirrorhop.save(room, name)
    assert mirrorhop.plan(mirrorhop.load(name)) == plan


def test_load_reads_what_the_program_reads(repository):
    text = (repository / "examples/paper-base.toml").read_text(encoding="utf-8")
    Path("wide.toml").write_text(text.replace("-174", "\N{MINUS SIGN}170"), encoding="utf-16")
    assert mirrorhop.load("wide.toml")["radio"]["noise_density_dbm_hz"] == -170

    Path("slip.toml").write_text(text.replace("bandwidth_ghz", "bandwith_ghz"), encoding="utf-8")
    with pytest.raises(mirrorhop.InputError, match=r"slip.toml:\d+: radio.bandwith_ghz.*bandwidth_ghz"):
        mirrorhop.load("slip.toml")


def test_numpy_values_and_settings(room):
    room["users"][0].update(position=np.array([6.1, 3], np.float32), antennas=np.uint8(2), name=np.str_("Ann"))
    room["propagation"].update(direct_path=np.True_, rays=None)
    room["radio"]["noise_figure_db"] = np.array(7.5)
    settings = {"obstacles": None, "users.2.position": (np.int64(8), 1), "uncertainty": {"aim_m": 1e-5}}

    loaded = mirrorhop.load(room, set=settings)
    assert [user["position"] for user in loaded["users"]] == [[6.1, 3], [8, 1]]
    assert loaded["propagation"]["direct_path"] is True
    assert (loaded["radio"]["noise_figure_db"], loaded["uncertainty"]["aim_m"]) == (7.5, 1e-5)
    assert "obstacles" not in loaded


@pytest.mark.parametrize("value, cause", [
    (np.nan, r"scenario.users\[2\].facing_deg: expected a finite number"),
    (1j, "found complex"),
    ("north", r"^scenario: users\[2\].facing_deg"),
])
def test_a_bad_value_is_named_by_its_key(room, value, cause):
    room["users"][1]["facing_deg"] = value
    with pytest.raises(mirrorhop.InputError, match=cause):
        mirrorhop.load(room)


def test_named_files_are_found_from_another_folder_and_beside_a_moved_plan(room, plan):
    Path("site").mkdir()
    points = mirrorhop.points(room, rays="site/rays.csv")
    assert points.sites.tolist() == [[0.5, 3, 0], [2, 8, 0], [5, 8, 0], [9, 8, 0]]
    assert [9, 2, 0] in points.receivers.tolist()

    flat = [f"{azimuth},{elevation},0" for azimuth in range(-180, 180, 30) for elevation in (-90, 0, 90)]
    Path("site/flat.csv").write_text("\n".join(["azimuth_deg,elevation_deg,gain_dbi", *flat, ""]))
    mirrorhop.save(room, "site/room.toml")
    loaded = mirrorhop.load("site/room.toml", set={"propagation.rays": "rays.csv", "users.pattern": "flat.csv"})
    traced = mirrorhop.plan(loaded, quiet=True)
    assert traced.secrecy_mbps == pytest.approx(plan.secrecy_mbps)

    traced.save("site/plan.json")
    shutil.move("site", "moved")
    assert mirrorhop.phases(mirrorhop.load_plan("moved/plan.json"), quiet=True).channel.any()
    with pytest.raises(mirrorhop.InputError, match="no such file"):
        mirrorhop.phases(traced, quiet=True)


def test_init_takes_arrays_and_keeps_an_existing_file():
    room = mirrorhop.init("room.toml", users=np.array([[3, 2], [6, 3]]), base_station=[-1, 0.5], quiet=True)
    assert [user["position"][:2] for user in room["users"]] == [[3, 2], [6, 3]]
    assert room["base_station"]["position"][:2] == [-1, 0.5]
    with pytest.raises(mirrorhop.InputError, match="it exists"):
        mirrorhop.init("room.toml")
    with pytest.raises(mirrorhop.InputError, match="(?m)^users, row 2: "):
        mirrorhop.init(users=[[1, 2], [np.nan, 3]], quiet=True)
    assert set(mirrorhop.init(quiet=True)) <= set(mirrorhop.schema()["properties"])


def test_init_takes_walls_and_check_gives_the_loss_of_people():
    walls = [[0, 0, 8, 0], [8, 0, 8, 6], [8, 6, 0, 6], [0, 6, 0, 0]]
    room = mirrorhop.init(walls=walls, users=[[6, 3, 1]], base_station=[1, 3, 1], quiet=True)
    assert room["room"]["corners"] == [[0, 0], [8, 0], [8, 6], [0, 6]]
    direct = mirrorhop.check({**room, "people": [{"position": [3, 3]}]}, quiet=True).links[0]
    assert direct.people_db > 10
    assert mirrorhop.check(room, quiet=True).links[0].people_db == 0
    with pytest.raises(mirrorhop.InputError, match="expected rows of x1, y1, x2 and y2"):
        mirrorhop.init(walls=[[0, 0, 8]])


def test_check_gives_the_links_even_when_it_fails(room):
    check = mirrorhop.check(room)
    assert check.configuration_count == 6
    assert check.feeds[0].distance_m == pytest.approx(np.hypot(1.5, 5))
    assert sum(link.reachable for link in check.links) == 6

    with pytest.raises(mirrorhop.InputError) as refusal:
        mirrorhop.check(room, set={"surfaces.facing_deg": 90})
    assert all(link["why_not"] for link in refusal.value.document["links"])


def test_a_beam_peaks_at_its_user(room):
    pattern = mirrorhop.pattern(room, surface=2, user=1, out="beam.csv")
    assert pattern.angle_deg[pattern.gain_db.argmax()] == pytest.approx(pattern.user_angle_deg, abs=0.25)
    assert np.array_equal(np.loadtxt("beam.csv", delimiter=",", skiprows=1)[:, 1], pattern.gain_db)
    assert "<svg" in pattern._repr_svg_()


def test_a_tracers_arrays_are_imported():
    Path("traced").mkdir()
    Path("traced/params.json").write_text('{"rt_params": {"frequency": 60e9, "raytracer_name": "Remcom InSite"}}')
    straight_ray = {
        "power": [[-82.0]], "phase": [[30.0]], "delay": [[5 / 299792458]], "aod_az": [[0.0]], "aod_el": [[90.0]],
        "aoa_az": [[180.0]], "aoa_el": [[90.0]], "tx_pos": [[0.0, 0, 1]], "rx_pos": [[5.0, 0, 1]],
    }
    for name, values in straight_ray.items():
        np.save(f"traced/{name}_t000_tx000_r001.npy", values)

    found = mirrorhop.import_rays("traced", "rays.csv", quiet=True)
    assert (found.tracer, found.frequency_ghz, found.rays) == ("deepmimo-v4", 60, 1)
    assert np.genfromtxt(found.out, delimiter=",", names=True)["gain_db"] == -82
