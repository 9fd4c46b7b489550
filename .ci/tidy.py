#!/usr/bin/python3
"""usage: .ci/tidy.py BUILD_FOLDER FILE...

Runs clang-tidy on all cores, and prints what it finds.
"""

import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

# The stages are compiled for each instruction set. Checking this one file each way covers the
# headers in src/simd, in which alone the builds differ.
CHECKED_EACH_WAY = "raster/scanline.c"


def write_one_command_for_each_file(build: Path, folder: Path) -> None:
    commands: dict[str, dict[str, str]] = {}
    for command in json.loads((build / "compile_commands.json").read_text()):
        each_way = command["file"].endswith(CHECKED_EACH_WAY)
        commands.setdefault(command["output" if each_way else "file"], command)
    (folder / "compile_commands.json").write_text(json.dumps(list(commands.values())))


def is_tidy(folder: str, file: str) -> bool:
    done = subprocess.run(["clang-tidy", "--quiet", "-p", folder, file], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        print(done.stdout, flush=True)
    return done.returncode == 0


def main(build: str, files: list[str]) -> int:
    cores = len(os.sched_getaffinity(0))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(cores) as pool:
        write_one_command_for_each_file(Path(build), Path(folder))
        tidy = sum(pool.map(partial(is_tidy, folder), files))
    print(f"{tidy} of {len(files)} files are tidy")
    return 0 if tidy == len(files) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
