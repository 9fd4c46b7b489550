#!/usr/bin/python3
"""Prints the table of frame times that the README and docs/performance.md show.

    tools/speed_table.py BUILD 'Sponza: sponza.obj --path nave.path --cull back' ...

BUILD is a whole build with -Dllvmpipe=enabled. Each row is a title and the arguments of
`rastrum bench`. The stripped frame is raced against llvmpipe on each instruction set that the
processor has. The default frame has the same scene and path, and no other option but its size.
"""

import json
import shlex
import subprocess
import sys
from pathlib import Path
from statistics import median
from typing import Any

SETS = ("avx512", "avx2", "neon")


def report(*command: str | Path) -> Any:
    done = subprocess.run([*command, "--json", "--quiet"], capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr.strip())
    return json.loads(done.stdout)


def runs_on(rastrum: Path, isa: str) -> bool:
    trial = ["bench", "--isa", isa, "--size", "8x8", "--no-shadows", "--flight", "--frames", "2"]
    return subprocess.run([rastrum, *trial], capture_output=True).returncode == 0


def scene_and_path(words: list[str]) -> list[str]:
    at = words.index("--path") if "--path" in words else len(words)
    return [words[0], *words[at:at + 2]]


def cells_for(build: Path, sets: list[str], words: list[str]) -> list[str]:
    """Each ratio is that of the two times as they are printed."""
    races = [report(build / "tools/llvmpipe/rastrum-llvmpipe", *words, "--isa", isa)
             for isa in sets]
    theirs = round(median(race["llvmpipe_ms"] for race in races), 1)
    cells = [f"{theirs} ms"]
    for ours in (round(race["rastrum_ms"], 1) for race in races):
        cells += [f"{ours} ms", f"{theirs / ours:.1f}"]
    default = report(build / "src/cli/rastrum", "bench", *scene_and_path(words), "--size",
                     "1920x1080", "--isa", sets[-1], "--repeat", "2")
    return [*cells, f"{default['mean_ms']:.1f} ms"]


def main(build: Path, rows: list[str]) -> None:
    sets = [isa for isa in SETS if runs_on(build / "src/cli/rastrum", isa)] or ["portable"]
    headings = ["Scene", "llvmpipe"]
    for isa in sets:
        headings += [f"Rastrum, `{isa}`", "Ratio"]
    headings.append("Default frame")
    print("| " + " | ".join(headings) + " |\n" + "| --- " * len(headings) + "|")
    for title, _, arguments in (row.partition(":") for row in rows):
        cells = cells_for(build, sets, shlex.split(arguments))
        print("| " + " | ".join([title, *cells]) + " |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
