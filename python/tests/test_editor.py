"""The package's own command serves the editor."""

import json
import signal
import subprocess
import sys
import urllib.request

import pytest

import mirrorhop


@pytest.mark.skipif(sys.platform == "win32", reason="it stops the program with a POSIX signal")
def test_the_page_is_served_and_plans_the_room(room, plan):
    mirrorhop.save(room, "room.toml")
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    command = [sys.executable, "-m", "mirrorhop", "edit", "room.toml", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as editor:
        try:
            address = editor.stdout.readline().strip()
            page = direct.open(address).read()
            script = direct.open(address + "main.js").read()
            body = json.dumps({"scenario": room}).encode()
            answer = direct.open(urllib.request.Request(address + "plan", body, {"Content-Type": "application/json"}))
            news = [json.loads(line) for line in answer]
        finally:
            editor.send_signal(signal.SIGINT)

    assert b'src="main.js"' in page and b"startPlanning" in script
    assert [json.loads(each["file"])["secrecy_mbps"] for each in news if "file" in each] == [plan.secrecy_mbps]
    assert editor.returncode == 0
