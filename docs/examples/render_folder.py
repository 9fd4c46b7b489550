#!/usr/bin/env python3
"""Renders every model under a folder from many views, on all cores, for a data set.

    render_folder.py models/ views/ --views 24 --shard 3/16

For models/chairs/a.glb it writes views/chairs/a.glb/000.png and so on, with each view's depths in
000.npy, and last of all cameras.json, in OpenCV's conventions. A model that has this file is
skipped, so a run that was stopped can be started again.
"""

import argparse
import json
import math
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, Iterator

import numpy as np

import rastrum

ENDINGS = {".obj", ".gltf", ".glb", ".stl", ".ply"}
FOV = math.radians(45)


def cameras_around(scene: rastrum.Scene, count: int, size: int) -> Iterator[dict[str, Any]]:
    """Along a spiral from below to above, each far enough off to see all of the scene."""
    bounds = scene.bounds
    distance = math.dist(*bounds) / 2 / math.sin(FOV / 2)
    focal, middle = size / 2 / math.tan(FOV / 2), (size - 1) / 2
    for step in range(count):
        azimuth, elevation = 137.5 * step, -20 + 80 * (step + 0.5) / count
        # Half a turn more about X, since OpenCV's camera looks along +Z with Y down.
        pose = rastrum.rotation((0, 1, 0), azimuth) @ rastrum.rotation((1, 0, 0), 180 - elevation)
        pose[:3, 3] = bounds.mean(axis=0) - distance * pose[:3, 2]
        yield {"intrinsics": [[focal, 0, middle], [0, focal, middle], [0, 0, 1]],
               "extrinsics": np.linalg.inv(pose).tolist()}


def render_model(given: argparse.Namespace, model: Path) -> bool:
    folder = given.output / model.relative_to(given.models)
    done = folder / "cameras.json"
    if done.exists():
        return True
    try:
        scene = rastrum.load(model, threads=1)  # each core has a process of its own
        cameras = list(cameras_around(scene, given.views, given.size))
        folder.mkdir(parents=True, exist_ok=True)
        frames = rastrum.iter_frames(scene, cameras, size=(given.size, given.size), look="studio",
                                     background="transparent", depth=True)
        for number, frame in enumerate(frames):
            frame.save(folder / f"{number:03}.png")
            np.save(folder / f"{number:03}.npy", frame.depth)
    except rastrum.Error as error:
        print(f"skipped {model}: {error}", file=sys.stderr)
        return False
    partly = done.with_suffix(".part")
    partly.write_text(json.dumps(cameras))
    partly.replace(done)
    return True


def shard(text: str) -> slice:
    number, count = map(int, text.split("/"))
    if not 1 <= number <= count:
        raise ValueError(text)
    return slice(number - 1, None, count)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("--views", type=int, default=24)
    parser.add_argument("--size", type=int, default=512, help="pixels along a side")
    parser.add_argument("--shard", type=shard, default="1/1", metavar="K/N",
                        help="does only the Kth of N shares of the models, from 1")
    parser.add_argument("--processes", type=int, help="default: one for each core")
    given = parser.parse_args()
    models = sorted(path for path in given.models.rglob("*")
                    if path.suffix.lower() in ENDINGS and path.is_file())
    if not models:
        parser.error(f"there are no models under {given.models}")
    with ProcessPoolExecutor(given.processes) as pool:
        rendered = list(pool.map(partial(render_model, given), models[given.shard]))
    print(f"{sum(rendered)} of {len(rendered)} models are in {given.output}")
    return 0 if all(rendered) else 2


if __name__ == "__main__":
    sys.exit(main())
