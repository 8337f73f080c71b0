"""Finds the program, runs it, and stops it."""

import contextlib
import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any

from ._errors import InputError, Interrupted, MirrorHopError, NoFeasiblePlan, ProgramError

Document = dict[str, Any]
Answerer = Callable[[Document], bytes]

_ERROR_OF_EXIT_CODE: dict[int, type[MirrorHopError]] = {2: InputError, 3: NoFeasiblePlan}
_EXIT_INTERRUPTED = 130

# On Windows, Ctrl-C does not end a wait that has no timeout.
_POLL_SECONDS = 0.1

# How long the program gets to say that the same Ctrl-C reached it.
_ECHO_SECONDS = 0.25

# The program ends itself ten seconds after a signal.
_PATIENCE_SECONDS = 12


def program() -> Path:
    """The program that the package runs: MIRRORHOP_PROGRAM if that is set, and otherwise the wheel's own."""
    if named := os.environ.get("MIRRORHOP_PROGRAM"):
        if found := shutil.which(named):
            return Path(found).absolute()
        raise ProgramError(f"MIRRORHOP_PROGRAM is {named!r}, which is not a program that can be run")
    bundled = Path(__file__).parent / "_bin" / ("mirrorhop.exe" if sys.platform == "win32" else "mirrorhop")
    if not bundled.is_file():
        raise ProgramError(f"{bundled} is missing; install the wheel, or set MIRRORHOP_PROGRAM to a build")
    return bundled


def run(
    arguments: Sequence[str], standard_input: bytes, listen: Callable[[Document], None], answer: Answerer | None = None
) -> Document:
    """Runs a command, and returns its JSON. `listen` hears each message, on the caller's thread.

    With `answer`, standard input stays open, and gets a line for each question that the program asks.
    """
    child = _Child(arguments)
    try:
        child.connect()
        child.send(standard_input)
        if answer is None:
            child.end_input()
        for message in child.messages():
            if answer is not None and message.get("kind") == "question":
                child.send(answer(message) + b"\n")
            else:
                listen(message)
        return child.result()
    except KeyboardInterrupt:
        child.stop()
        raise child.explained(Interrupted()) from None
    finally:
        # A callback may have raised, or a warning may have been made an error.
        child.stop()


class _Child:
    """One running program. A thread serves each of its pipes, so that none can fill and block it."""

    def __init__(self, arguments: Sequence[str]) -> None:
        self._output = b""
        self._errors: list[str] = []
        self._notes: list[str] = []
        self._messages: queue.SimpleQueue[Document | None] = queue.SimpleQueue()
        self._input: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._is_stopping = threading.Event()
        self._threads: list[threading.Thread] = []
        self._process = _start([str(program()), *arguments])

    def connect(self) -> None:
        self._serve(self._process.stdin, self._write_input)
        self._serve(self._process.stdout, self._read_output)
        self._serve(self._process.stderr, self._read_messages)

    def send(self, data: bytes) -> None:
        self._input.put(data)

    def end_input(self) -> None:
        self._input.put(None)

    def messages(self) -> Iterator[Document]:
        while True:
            try:
                message = self._messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if message is None:
                return
            yield message

    def result(self) -> Document:
        self.end_input()
        exit_code = self._process.wait()
        self._join()
        document = _parse(self._output)
        if exit_code == 0 and document is not None:
            return document
        if exit_code == _EXIT_INTERRUPTED:
            raise KeyboardInterrupt

        ending = f"was ended by signal {-exit_code}" if exit_code < 0 else f"gave exit code {exit_code} and no result"
        message = "\n".join(self._errors) or f"the program {ending}"
        raise self.explained(_ERROR_OF_EXIT_CODE.get(exit_code, ProgramError)(message))

    def explained(self, failure: MirrorHopError | Interrupted) -> BaseException:
        """Adds what the program printed. A note may say where a plan was kept."""
        failure.document = _parse(self._output)
        for note in self._notes:
            failure.add_note(note)
        return failure

    def stop(self) -> None:
        """Asks the program to hand in what it has, and waits. A further Ctrl-C kills it."""
        self.end_input()
        try:
            # A terminal or a notebook signals the whole process group, and a second signal would cut the program short.
            if self._process.poll() is None and not self._is_stopping.wait(_ECHO_SECONDS):
                self._process.send_signal(_STOP_SIGNAL)
            deadline = time.monotonic() + _PATIENCE_SECONDS
            while self._process.poll() is None and time.monotonic() < deadline:
                time.sleep(_POLL_SECONDS / 10)
        except OSError:
            pass  # On Windows, a process with no console can only be killed.
        finally:
            self._process.kill()
            self._process.wait()
            self._join()

    def _join(self) -> None:
        for thread in self._threads:
            thread.join()

    def _serve(self, pipe: IO[bytes] | None, job: Callable[[IO[bytes]], object]) -> None:
        def serve() -> None:
            assert pipe is not None
            # A program that refuses its flags never reads its input.
            with contextlib.suppress(OSError), pipe:
                job(pipe)

        thread = threading.Thread(target=serve, daemon=True)
        thread.start()
        self._threads.append(thread)

    def _write_input(self, pipe: IO[bytes]) -> None:
        while (data := self._input.get()) is not None:
            pipe.write(data)
            pipe.flush()

    def _read_output(self, pipe: IO[bytes]) -> None:
        self._output = pipe.read()

    def _read_messages(self, pipe: IO[bytes]) -> None:
        try:
            for line in pipe:
                self._take(line)
        finally:
            self._messages.put(None)

    def _take(self, line: bytes) -> None:
        # The parser of flags and the .NET runtime write plain text.
        plain = line.decode(errors="replace").rstrip().removeprefix("error: ")
        message = _parse(line) or {"kind": "error", "message": plain}
        match message.get("kind"):
            case "stopping":
                self._is_stopping.set()
            case "error":
                self._errors.append(message["message"])
            case "note":
                self._notes.append(message["message"])
        self._messages.put(message)


if sys.platform == "win32":
    # Ctrl-Break is the only signal that can be aimed there, and only at a process group.
    _STOP_SIGNAL = signal.CTRL_BREAK_EVENT
    _CREATION_FLAGS = subprocess.CREATE_NEW_PROCESS_GROUP
else:
    _STOP_SIGNAL = signal.SIGTERM
    _CREATION_FLAGS = 0


def _start(command: Sequence[str]) -> "subprocess.Popen[bytes]":
    # The runtime's debugging pipes would stay in the temporary folder if the program were killed.
    environment = {"DOTNET_EnableDiagnostics": "0", **os.environ}
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=pipe, env=environment, creationflags=_CREATION_FLAGS
        )
    except ValueError as fault:
        raise InputError(f"a name or a value cannot be passed to a program: {fault}") from None
    except OSError as fault:
        raise ProgramError(f"cannot start {command[0]}: {fault.strerror}") from fault


def _parse(text: bytes) -> Document | None:
    try:
        document = json.loads(text)
    except ValueError:
        return None
    return document if isinstance(document, dict) else None
