"""Wall-clock time and peak memory of whole processes."""

import os
import select
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

GNU_TIME = Path("/usr/bin/time")
MOST_RUNS = 9
ENOUGH_SECONDS = 2.0

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    """The best time of the runs, and the peak resident memory."""

    seconds: float
    megabytes: float


# A string says why there is no figure.
Outcome = Cost | str


def stop_group(leader: int) -> None:
    """End a process that was started in its own session, with its children."""
    with suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def run_once(command: Command, output: Path, timeout: float) -> float | str:
    """The seconds that a command took, or why it failed."""
    with output.open("wb") as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=stdout, stderr=stderr, start_new_session=True)
        # `wait(timeout)` polls, which would blur a run of a few milliseconds.
        handle = os.pidfd_open(process.pid)
        try:
            ended, _, _ = select.select([handle], [], [], timeout)
            seconds = time.perf_counter() - start
        finally:
            os.close(handle)
            stop_group(process.pid)
            status = process.wait()
        if not ended:
            return f"no answer in {timeout:g} s"
        if status:
            stderr.seek(0)
            sys.stderr.write(stderr.read(1000).decode(errors="replace"))
    return f"exit {status}" if status else seconds


def measure(command: Command, output: Path, timeout: float) -> Outcome:
    """Run a command until its time is known well. Its standard output goes to `output`."""
    # A child of this process would inherit Python's peak memory; a child of GNU time does not.
    with tempfile.NamedTemporaryFile("r") as memory:
        first = run_once([GNU_TIME, "-f", "%M", "-o", memory.name, *command], output, timeout)
        if isinstance(first, str):
            return first
        megabytes = int(memory.read()) * 1024 / 1e6
    times = [first]
    while len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS:
        seconds = run_once(command, output, timeout)
        if isinstance(seconds, str):
            return seconds
        times.append(seconds)
    return Cost(min(times), megabytes)
