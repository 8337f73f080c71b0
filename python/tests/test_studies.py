"""A study's rooms, and the user's own methods in its sweep."""

import functools
import re
import shutil
import tempfile
from pathlib import Path

import numpy as np
import pytest

import mirrorhop


@pytest.fixture
def study(room):
    return {
        "scenario": room,
        "drops": 3,
        "seed": 5,
        "area": {"x_m": [6, 10], "y_m": [1, 4]},
        "vary": {"radio.transmit_power_dbm": [10, 20]},
    }


def best(figures, count=3):
    worth = figures.tracked_mbps.min(axis=1)
    rows = np.argsort(-worth)[:count]
    return figures.surfaces[rows], worth[rows] + 1


def secrecies(sweep, method):
    return sweep.results["secrecy_mbps"][sweep.results["method"] == method]


def test_an_own_method_is_scored_as_score_does_in_the_rooms_that_drops_yields(study):
    name = 'Mine, "é" & 50%'
    sweep = mirrorhop.sweep(study, methods={name: best}, quiet=True)
    drops = list(mirrorhop.drops(study))
    assert [(drop.point["radio.transmit_power_dbm"], drop.index) for drop in drops[2:4]] == [(10, 2), (20, 0)]

    drop = drops[4]
    score = mirrorhop.score(drop.room, *best(mirrorhop.evaluate(drop.room, quiet=True)), seed=drop.seed, quiet=True)
    assert secrecies(sweep, name)[4] == pytest.approx(score.secrecy_mbps, rel=1e-9)
    assert secrecies(sweep, "optimal")[4] == pytest.approx(score.optimum_mbps, rel=1e-6)

    gaps = (secrecies(sweep, name) - secrecies(sweep, "optimal")).reshape(2, 3)
    assert sweep.differences["secrecy_mbps"] == pytest.approx(gaps.mean(axis=1))
    assert sweep.summary["method"].tolist() == ["optimal", name] * 2
    assert "50%" in sweep._repr_svg_()
    assert r"\& 50\%" in sweep.latex
    assert (sweep.out, list(Path().iterdir())) == (None, [])


def test_an_own_method_sees_the_shadowing_which_drops_refuses(study):
    def best_fixed(figures):
        return figures.surfaces[[figures.tracked_mbps.min(axis=1).argmax()]]

    shadowed = {**study, "shadowing": {"sigma_db": 6}}
    plain, other = (mirrorhop.sweep(each, methods={"one": best_fixed}, quiet=True) for each in (study, shadowed))
    assert np.all(plain.results["rate_mbps"] != other.results["rate_mbps"])
    with pytest.raises(mirrorhop.InputError, match="cannot hold shadowing"):
        next(mirrorhop.drops(shadowed))


def test_drops_go_on_past_one_batch(study):
    indices = [drop.index for drop in mirrorhop.drops({**study, "drops": 260})]
    assert indices == [*range(260), *range(260)]
    assert [drop.index for drop in mirrorhop.drops(study, from_=4)] == [1, 2]


def test_a_function_that_raises_is_named_and_loses_no_finished_drop(study):
    def fragile(figures, point):
        return best(figures, 3 // (20 - point["radio.transmit_power_dbm"]) + 1)

    place = "method 'mine', in drop 0 at radio.transmit_power_dbm = 20: it raised ZeroDivisionError"
    with pytest.raises(mirrorhop.InputError, match=place) as failure:
        mirrorhop.sweep(study, methods={"mine": fragile}, threads=1, quiet=True)
    assert isinstance(failure.value.__cause__, ZeroDivisionError)

    kept = next(Path(tempfile.gettempdir()).iterdir())
    assert repr(str(kept)) in failure.value.__notes__[-1]
    shutil.move(kept, "kept")
    assert mirrorhop.sweep(study, "kept", methods={"mine": best}, quiet=True).computed == 3


@pytest.mark.filterwarnings("ignore::mirrorhop.ModelWarning")
def test_a_method_joins_a_finished_sweep_and_a_change_to_it_is_noticed(study):
    def run(count, **keywords):
        return mirrorhop.sweep(study, "out", methods={"mine": functools.partial(best, count=count)}, **keywords)

    mirrorhop.sweep(study, "out")
    planned_at = Path("out/parts/000000.csv").stat().st_mtime_ns
    first = run(2)
    with pytest.warns(mirrorhop.ModelWarning, match="changed-method: .* 6 drops .*mine"):
        assert run(4).computed == 0
    redone = run(4, redo=True)
    assert (first.results["configurations"][1], redone.results["configurations"][1]) == (2, 4)
    assert Path("out/parts/000000.csv").stat().st_mtime_ns == planned_at


def test_no_plan_and_a_missed_floor_are_infeasible(study):
    methods = {"none": lambda figures: None, "slow": best}
    sweep = mirrorhop.sweep(study, methods=methods, set={"goal.min_rate_mbps": 1e6}, quiet=True)
    assert set(sweep.results["status"]) == {"infeasible"}


@pytest.mark.parametrize(
    "choice, cause",
    [
        ([1, 2], "surfaces: expected the shape [configuration, 2]"),
        (([[1, 2]], [1, 1]), "weights: expected one for each of 1"),
        (([[1, 2]], [np.nan]), "weights: expected finite numbers"),
        (([[1, 2]], [-1]), "not negative"),
        ([[1, 2.5]], "found 2.5"),
        ([[1, 9]], "configuration 1,9"),
    ],
)
def test_a_wrong_answer_is_named(study, choice, cause):
    with pytest.raises(mirrorhop.InputError, match=f"mine.*, in drop 0 at .* = 10: .*{re.escape(cause)}"):
        mirrorhop.sweep(study, "out", methods={"mine": lambda figures: choice}, threads=1, quiet=True)


@pytest.mark.parametrize(
    "keywords, cause",
    [
        ({"methods": ["top-rate"]}, "expected a dict"),
        ({"methods": {"optimal": best}}, "another method is called"),
        ({"shard": "1/2"}, "need a folder"),
    ],
)
def test_bad_methods_are_refused(study, keywords, cause):
    with pytest.raises(mirrorhop.InputError, match=cause):
        mirrorhop.sweep(study, **keywords)
