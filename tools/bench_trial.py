#!/usr/bin/env python3
"""Counts how often `rastrum bench` is wrong: 40 verdicts on unchanged work, and 10 on work that
is 15% more, since its frames are that much wider."""

import argparse
import json
import shlex
import statistics
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

USUAL, WIDER = "1280x384", "1472x384"
UNCHANGED_RUNS, SLOWER_RUNS = 40, 10


def bench(program: str, size: str, *options: str | Path) -> Any:
    """The comparison in the report of one run, if it has one."""
    done = subprocess.run([program, "bench", "--load", "blending", "--size", size, "--json",
                           "--quiet", *options], stdout=subprocess.PIPE, check=False)
    if done.returncode not in (0, 1):
        raise SystemExit(f"{program} failed")
    return json.loads(done.stdout).get("baseline")


def with_baselines(program: str, folder: Path) -> Iterator[tuple[str, Any]]:
    """Each unchanged run is the baseline of the runs that follow it."""
    old = folder / "old.json"
    bench(program, USUAL, "--save", old)
    for run in range(UNCHANGED_RUNS):
        yield "unchanged", bench(program, USUAL, "--baseline", old, "--save", old)
        if run % (UNCHANGED_RUNS // SLOWER_RUNS) == 0:
            yield "15% more", bench(program, WIDER, "--baseline", old)


def in_turns(program: str, folder: Path) -> Iterator[tuple[str, Any]]:
    """The other build is this one, held to the usual size."""
    other = folder / "other"
    other.write_text(f'#!/bin/sh\nexec {shlex.quote(program)} "$@" --size {USUAL}\n')
    other.chmod(0o755)
    for work, size, runs in ("unchanged", USUAL, UNCHANGED_RUNS), ("15% more", WIDER, SLOWER_RUNS):
        for _ in range(runs):
            yield work, bench(program, size, "--repeat", "5", "--against", other)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rastrum", help="the program to try")
    parser.add_argument("--against", action="store_true", help="try that, and not --baseline")
    arguments = parser.parse_args()
    results: dict[str, list[Any]] = {}
    with tempfile.TemporaryDirectory() as folder:
        trial = in_turns if arguments.against else with_baselines
        for work, found in trial(arguments.rastrum, Path(folder)):
            results.setdefault(work, []).append(found)
    for work, runs in results.items():
        counts = Counter(found["verdict"] for found in runs)
        change = statistics.median(found["change_percent"] for found in runs)
        print(f"{work}: {', '.join(f'{count} {name}' for name, count in counts.most_common())}; "
              f"median change {change:+.1f}%")


if __name__ == "__main__":
    main()
