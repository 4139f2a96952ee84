"""Times whole processes, and prints tables."""

import os
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORPUS = ROOT / "tests" / "corpus"
BINARIES = ROOT / "target" / "release"
CUTOFF = 60.0


@dataclass(frozen=True)
class Run:
    """One process. `finished` is false if it was cut off."""

    seconds: float
    output: str
    finished: bool


@dataclass(frozen=True)
class Solved:
    """Medians for the solver, which writes and checks the certificate, and for the checker."""

    seconds: float
    check_seconds: float
    mebibytes: float
    certificate_bytes: int
    output: str


def run(command: Sequence[object], cutoff: float = CUTOFF) -> Run:
    """Runs a command to its end or to the cutoff. A failure is an error, never a time."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(word) for word in command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            start_new_session=True,
        )
        # A wait with a timeout polls, which would blur times of a millisecond.
        timer = threading.Timer(cutoff, os.killpg, [process.pid, 9])
        timer.start()
        code = process.wait()
        seconds = time.perf_counter() - start
        timer.cancel()
        if code != 0 and seconds < cutoff:
            errors.seek(0)
            raise RuntimeError(f"exit {code} from {command}: {errors.read().decode()}")
        output.seek(0)
        return Run(min(seconds, cutoff), output.read().decode(), code == 0)


def median(command: Sequence[object], written: Path | None = None) -> Run:
    """The median of three runs or more: as many as fit in a second, up to 21."""
    runs: list[Run] = []
    while len(runs) < 3 or (len(runs) < 21 and sum(r.seconds for r in runs) < 1):
        if written is not None:
            written.unlink(missing_ok=True)
        runs.append(run(command))
        if not runs[-1].finished:
            raise RuntimeError(f"no answer from {command}")
    return Run(statistics.median(r.seconds for r in runs), runs[0].output, True)


def solve(question: str, problem: Path, *flags: object) -> Solved:
    with tempfile.TemporaryDirectory() as scratch:
        certificate, memory = Path(scratch) / "out.cert", Path(scratch) / "memory"
        command = [BINARIES / "rellich", question, problem, "-o", certificate]
        command += ["--format", "json", *map(str, flags)]
        solved = median(command, certificate)
        run(["time", "-f", "%M", "-o", memory, *command])
        checked = median([BINARIES / "rellich-check", "--json", "--budget", 1024, certificate])
        size, mebibytes = certificate.stat().st_size, int(memory.read_text()) / 1024
        return Solved(solved.seconds, checked.seconds, mebibytes, size, solved.output)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 1 else f"{seconds:.2f} s"


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
