"""Seeded families that grow in size, in order and in parameters."""

import random
import tempfile
from pathlib import Path

from measure import duration, heading, row, solve


def pencil(n: int, parameters: int, crossing: bool = False) -> str:
    """diag(0, …, n − 1) plus a random symmetric linear matrix; a crossing repeats the 0."""
    chance = random.Random(n * 100 + parameters)
    entries = [[""] * n for _ in range(n)]
    for i in range(n):
        for j in range(i + 1):
            terms = [f"({chance.randint(-3, 3)})*x{k + 1}" for k in range(parameters)]
            entries[i][j] = entries[j][i] = " + ".join(terms)
        entries[i][i] += f" + {max(i - crossing, 0)}"
    return "matrix: [" + ",\n".join("[" + ", ".join(r) + "]" for r in entries) + "]\n"


def report(label: str, text: str, *flags: object) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        problem = Path(scratch) / "growth.problem"
        problem.write_text(text)
        done = solve("diagonalize", problem, *flags)
    kilobytes = done.certificate_bytes / 1000
    times = duration(done.seconds), duration(done.check_seconds)
    per_size = f"{done.seconds * 1e6 / kilobytes:.0f} µs"
    row(label, *times, f"{done.mebibytes:.0f} MiB", f"{kilobytes:.1f} kB", per_size)


def growth() -> None:
    heading("Growth", "family", "Rellich", "checker", "memory", "certificate", "time per kB")
    for n in (5, 10, 20, 50):
        report(f"yes, {n}×{n}, 4 parameters, `--lean`", pencil(n, 4), "--lean")
    for n in (5, 10, 20, 50):
        report(f"no, {n}×{n}, 4 parameters, `--lean`", pencil(n, 4, crossing=True), "--lean")
    for k in (4, 10, 20, 40):
        report(f"4×4, 2 parameters, `--lean --order {k}`", pencil(4, 2), "--lean", "--order", k)
    for m in (2, 5, 10, 20):
        report(f"5×5, {m} parameters, default", pencil(5, m))
    for m in (2, 5, 10, 20):
        report(f"4×4, {m} parameters, default", pencil(4, m))
