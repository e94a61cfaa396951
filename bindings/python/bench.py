"""Prints the rows of docs/python.md: a census from Python against `zpat check`, in CPU time on one thread."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import zpat

LENGTH = 10
RUNS = 5
TARGET = 3


def all_patterns() -> list[str]:
    patterns = [""]
    for _ in range(LENGTH):
        patterns = [p + letter for p in patterns for letter in "abcdefghij"[: len(set(p)) + 1]]
    return patterns


def command_seconds(path: Path) -> tuple[float, str]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "zpat", "check", str(path)]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, output


def main() -> None:
    os.environ["RAYON_NUM_THREADS"] = "1"
    patterns = all_patterns()
    text = "\n".join(patterns)
    censuses: dict[str, Callable[[], int]] = {
        "`Pattern(p).is_unavoidable()`": lambda: sum(zpat.Pattern(p).is_unavoidable() for p in patterns),
        "`zpat.check(text)`": lambda: sum(report.verdict == "unavoidable" for report in zpat.check(text)),
    }
    times: dict[str, list[float]] = {name: [] for name in censuses}
    baselines = []
    with tempfile.TemporaryDirectory() as folder:
        whole = Path(folder, "census.zpat")
        whole.write_text(text)
        empty = Path(folder, "empty.zpat")
        empty.touch()
        for _ in range(RUNS):
            seconds, output = command_seconds(whole)
            # The wheel's command starts Python first, which must not count for the baseline.
            baselines.append(seconds - command_seconds(empty)[0])
            for name, census in censuses.items():
                start = time.process_time()
                count = census()
                times[name].append(time.process_time() - start)
                assert f" {count} unavoidable" in output.replace(",", ""), output[-200:]

    baseline = statistics.median(baselines)
    for name, runs in times.items():
        ours = statistics.median(runs)
        verdict = "holds" if ours <= TARGET * baseline else "MISSED"
        cells = f"{ours * 1000:.0f}ms | `zpat check`: {baseline * 1000:.0f}ms | {ours / baseline:.2f}×"
        print(f"| Census from Python, {name} | {cells} | at most {TARGET}× | {verdict} |")


if __name__ == "__main__":
    main()
