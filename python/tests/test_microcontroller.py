"""The C example follows the library's test vectors, and the examples of docs/running.md run. This needs GCC."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import mirrorhop

GCC = "gcc -std=c99 -Wall -Wextra -Werror -pedantic -Wconversion -I.".split()


@pytest.fixture
def known(repository):
    return json.loads((repository / "tests/MirrorHop.Tests/Cases/schedule.expected.json").read_bytes())


@pytest.fixture
def build(repository):
    """Builds a board for the plan.h in the working folder. The board gives its answer for each of some slots."""
    examples = repository / "examples"
    sources = [examples / "hop_schedule.c", repository / "tests/microcontroller/board.c"]
    checks = ["-fsanitize=undefined", "-fno-sanitize-recover"]

    def board(key, run, slots):
        return subprocess.check_output(["./board", run, *map(str, slots)], input=bytes.fromhex(key)).decode().split()

    def build():
        subprocess.run([*GCC, *checks, "-I", examples, *sources, "-lcrypto", "-o", "board"], check=True)
        return board

    return build


def write_plan(tickets):
    """Each configuration's beam is its own number from 1, which is what the vectors hold."""
    rows = ", ".join(f"{{{count}, {number}}}" for number, count in enumerate(tickets, start=1))
    Path("plan.h").write_text(f"static const hop_configuration plan[] = {{{rows}}};\n")


def test_a_board_follows_the_vectors_and_only_forwards(known, build):
    write_plan(known["tickets"])
    board = build()
    key, run = known["key"], known["run"]

    assert len(known["from_slot"]) >= 3
    for first, expected in known["from_slot"].items():
        slots = range(int(first), int(first) + len(expected))
        assert board(key, run, slots) == [str(number) for number in expected]

    at_65536 = str(known["from_slot"]["65530"][6])
    assert board(key, run, [65_536, 65_535, 2**40 + 1, 65_536]) == [at_65536, "error", "error", at_65536]
    assert board(key, "", [0]) == board(key, "x" * 101, [0]) == ["refused", "error"]
    assert board(key, "x" * 100, []) == []


def test_tickets_must_add_up(known, build):
    write_plan([2**31, 2**31 - 1])
    assert build()(known["key"], "run", [0]) == ["refused", "error"]


def test_the_manual_takes_a_plan_to_a_board(repository, build, monkeypatch):
    page = (repository / "docs/running.md").read_text(encoding="utf-8")

    def blocks(language):
        return "".join(re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL))

    shutil.copytree(repository / "examples", "examples")
    Path("mirrorhop").symlink_to(mirrorhop.program())
    monkeypatch.setenv("PATH", os.getcwd(), prepend=os.pathsep)
    subprocess.run(["bash", "-ec", blocks("sh")], check=True)
    script = {}
    exec(blocks("python"), script)
    Path("firmware.c").write_text(blocks("c"))
    subprocess.run([*GCC, "-ffreestanding", "-Iexamples", "-c", "firmware.c"], check=True)

    numbers = build()(Path("hop.key").read_text(), "monday", range(1000))
    first_surface = [line.split(",")[2] for line in Path("hops.csv").read_text().splitlines()[1:]]
    assert [script["names"][int(number)] for number in numbers] == first_surface
    assert len(set(first_surface)) > 1
