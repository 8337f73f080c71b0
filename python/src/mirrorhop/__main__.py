"""The command `mirrorhop`, and `python -m mirrorhop`: the program itself."""

import os
import signal
import subprocess
import sys

from ._errors import ProgramError
from ._program import program


def main() -> int:
    try:
        command = [str(program()), *sys.argv[1:]]
        if sys.platform != "win32":
            os.execv(command[0], command)

        # Windows cannot replace a process. The console gives Ctrl-C to the program too, which decides when to end.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        return subprocess.call(command)
    except (ProgramError, OSError) as fault:
        print(f"error: {fault}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
