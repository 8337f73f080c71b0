"""Whatever a name holds, it stays text."""

import hashlib
import os
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import mirrorhop

AWKWARD = "--it's \"a\" $(touch x); `y` | <b>&amp; %PATH% \\n é会议室😀 “q” − #1 = [a,b]"


def test_a_name_in_a_scenario_reaches_the_drawings_as_text(room):
    room["name"] = AWKWARD
    room["users"][0]["name"] = "<script>"
    room["users"][1]["name"] = AWKWARD
    plan = mirrorhop.plan(room)
    assert plan.scenario["name"] == AWKWARD
    assert AWKWARD in "".join(ElementTree.fromstring(plan._repr_svg_()).itertext())
    for picture in (plan._repr_html_(), mirrorhop.map(plan, pixels=4)._repr_svg_()):
        assert "<svg" in picture and "<script>" not in picture and "<b>" not in picture
    assert os.listdir() == []


def test_a_value_in_set_stays_text(room):
    names = [AWKWARD, "101", "null", "true", "[1, 2]", " padded ", "1,5", "\\", '"""']
    room["users"] = [{**room["users"][0]} for _ in names]
    settings = {f"users.{number}.name": name for number, name in enumerate(names, start=1)}
    assert [user["name"] for user in mirrorhop.load(room, set=settings)["users"]] == names


@pytest.mark.parametrize("name", ["-", "--help", "@x", "convert", "a b 'é' $HOME;&=.toml"])
def test_a_path_stays_a_path(room, name):
    mirrorhop.save(room | {"name": "here"}, name)
    assert os.listdir() == [name]
    assert mirrorhop.load(Path(name))["name"] == "here"


def test_each_run_label_gives_its_own_schedule(plan):
    key = Path("-key")
    key.touch(mode=0o600)
    key.write_text(hashlib.sha256(b"a test").hexdigest())
    labels = [AWKWARD, AWKWARD + " ", "--json", "-h", "a=b:c", '"a=b:c"']
    orders = {tuple(mirrorhop.schedule(plan, key_file=key, run=label).configurations) for label in labels}
    assert len(orders) == len(labels)


def test_what_no_program_can_be_given_is_refused(room):
    with pytest.raises(mirrorhop.InputError, match="null"):
        mirrorhop.load("a\0b")
    with pytest.raises(mirrorhop.InputError, match="expected a key"):
        mirrorhop.load(room, set={"name=a": 1})
    with pytest.raises(mirrorhop.InputError, match="expected a dict or a path"):
        mirrorhop.check(sys)
