"""Errors, warnings, progress, Ctrl-C and the command."""

import inspect
import io
import os
import pickle
import re
import signal
import subprocess
import sys
import warnings

import pytest

import mirrorhop
from mirrorhop._messages import Listener

posix = pytest.mark.skipif(sys.platform == "win32", reason="it uses POSIX signals")

# It says when the search is under way, and then what Ctrl-C left.
LONG_PLAN = """
import os, signal, sys, mirrorhop
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    mirrorhop.plan(sys.argv[1], time_limit=600, threads=1, progress=lambda stage, fraction: print(stage, flush=True))
except KeyboardInterrupt as stop:
    stop.plan.save("best.json")
try:
    os.wait()
except ChildProcessError:
    print("no child")
"""


def test_exit_codes_become_errors(room):
    with pytest.raises(mirrorhop.NoFeasiblePlan, match="Mbit/s") as failure:
        mirrorhop.plan(room, min_rate=1e9)
    assert str(pickle.loads(pickle.dumps(failure.value))) == str(failure.value)
    with pytest.raises(mirrorhop.InputError, match="^--dwell: expected a number"):
        mirrorhop.plan(room, dwell=0)


def test_a_missing_program_is_named(monkeypatch, room):
    monkeypatch.setenv("MIRRORHOP_PROGRAM", "./nowhere")
    with pytest.raises(mirrorhop.ProgramError, match="nowhere"):
        mirrorhop.plan(room)


@posix
@pytest.mark.parametrize("script, cause", [("echo broken >&2; exit 1", "^broken$"), ("kill -9 $$", "signal 9")])
def test_a_program_that_fails_is_no_input_error(monkeypatch, tmp_path, room, script, cause):
    mock = tmp_path / "mock"
    mock.write_text(f"#!/bin/sh\n{script}\n")
    mock.chmod(0o700)
    monkeypatch.setenv("MIRRORHOP_PROGRAM", str(mock))
    with pytest.raises(mirrorhop.ProgramError, match=cause):
        mirrorhop.plan(room)


def test_a_model_warning_has_its_code_and_the_callers_line(room):
    with pytest.warns(mirrorhop.ModelWarning) as caught:
        plan = mirrorhop.plan(room, set={"surfaces.elements_per_side": 128})
        line = inspect.currentframe().f_lineno - 1
    assert [each.message.code for each in caught] == [caveat.code for caveat in plan.warnings]
    assert {(each.filename, each.lineno) for each in caught} == {(__file__, line)}
    assert pickle.loads(pickle.dumps(caught[0].message)).code == "near-field"


def test_other_warnings_have_no_code_and_quiet_hides_them(room, tmp_path):
    mirrorhop.save(room, "room.toml")
    with open("room.toml", "ab") as file:
        file.write(b"# caf\xe9\n")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        mirrorhop.load("room.toml", quiet=True)
        with pytest.raises(mirrorhop.MirrorHopWarning, match="1252") as warning:
            mirrorhop.load("room.toml")
    assert warning.value.code is None


@posix
def test_a_callback_that_raises_stops_the_program(plan):
    def give_up(stage, fraction):
        assert stage and 0 <= fraction <= 1
        raise LookupError

    with pytest.raises(LookupError):
        mirrorhop.simulate(plan, slots=2**40, threads=1, progress=give_up)
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


@pytest.mark.parametrize("progress, is_terminal, shown", [
    (True, True, r"\rWork \[#{12} {12}\] 50%\rWork \[#{12} {12}\] 51%\r {35}\r"),
    (True, False, "Work: 50%\n"),
    (False, True, ""),
])
def test_progress_is_a_bar_or_lines_or_nothing(monkeypatch, progress, is_terminal, shown):
    screen = io.StringIO()
    screen.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", screen)
    listener = Listener(progress)
    for fraction in (0.5, 0.51):
        listener({"kind": "progress", "stage": "Work", "fraction": fraction})
    listener.clear()
    assert re.fullmatch(shown, screen.getvalue())


@posix
@pytest.mark.parametrize("send", ["kill", "killpg"])
def test_ctrl_c_hands_in_the_best_plan_so_far(repository, send):
    command = [sys.executable, "-W", "ignore", "-c", LONG_PLAN, repository / "examples/hall-16.toml"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True) as script:
        searching = (line for line in script.stdout if line.startswith("Search"))
        for _ in range(5):
            next(searching)
        getattr(os, send)(script.pid, signal.SIGINT)
        assert script.stdout.read().endswith("no child\n")
    assert mirrorhop.load_plan("best.json").status == "feasible"


def test_the_module_runs_the_program():
    command = [sys.executable, "-m", "mirrorhop"]
    assert subprocess.check_output([*command, "--version"], text=True).strip() == mirrorhop.__version__
    refusal = subprocess.run([*command, "check", "no 'such' $file"], capture_output=True, text=True)
    assert refusal.returncode == 2
    assert "no 'such' $file" in refusal.stderr
