"""The manual's examples run, and the package keeps up with the program."""

import inspect
import json
import re
import shutil
import subprocess

import pytest

import mirrorhop

FUNCTION_OF_COMMAND = {"import": "import_rays", "convert": "load"}

# `Plan.svg` is `draw`, and `edit` is a page for a person, which the wheel's own command starts.
COMMANDS_WITH_NO_FUNCTION = {"draw", "edit"}

# `save` is `convert --out`, and a map always comes with its drawing.
FLAGS_WITH_NO_KEYWORD = {"convert": {"out"}, "schema": {"out"}, "schedule": {"out"}, "map": {"plot"}}
UNIVERSAL_FLAGS = {"help", "json", "json-messages", "seed", "threads", "quiet"}


def help_text(*command):
    return subprocess.check_output([mirrorhop.program(), *command, "--help"], encoding="utf-8")


@pytest.mark.filterwarnings("ignore::mirrorhop.ModelWarning")
@pytest.mark.parametrize("page", ["docs/python.md", "docs/channels.md", "docs/lab.md", "python/README.md"])
def test_the_examples_run(repository, page):
    shutil.copytree(repository / "examples", "examples")
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (repository / page).read_text(encoding="utf-8"), re.DOTALL):
        exec(example, names)
    assert names["plan"].secrecy_mbps > 0


def test_every_command_is_a_function_and_every_flag_a_keyword():
    commands = set(re.findall(r"^  ([a-z]+) ", help_text().partition("Commands:")[2], re.MULTILINE))
    commands -= COMMANDS_WITH_NO_FUNCTION
    assert len(commands) >= 20
    for command in commands:
        function = getattr(mirrorhop, FUNCTION_OF_COMMAND.get(command, command))
        keywords = {name.rstrip("_").replace("_", "-") for name in inspect.signature(function).parameters}
        flags = set(re.findall(r"^  --([a-z-]+)", help_text(command), re.MULTILINE))
        assert flags - UNIVERSAL_FLAGS - keywords == FLAGS_WITH_NO_KEYWORD.get(command, set()), command


@pytest.mark.parametrize("name", ["tour.ipynb", "study.ipynb"])
def test_a_notebook_is_stored_without_outputs(repository, name):
    cells = json.loads((repository / "examples" / name).read_text(encoding="utf-8"))["cells"]
    assert {len(cell["outputs"]) for cell in cells if cell["cell_type"] == "code"} == {0}
