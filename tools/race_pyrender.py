#!/usr/bin/env python3
"""Times a view with depth from Python, in Rastrum and in pyrender on llvmpipe.

    tools/race_pyrender.py spot.obj bunny.obj

It needs both packages, and Mesa's EGL. Each renderer draws the same turn around a model, in rounds
that alternate: four samples a pixel, one sun without shadows, smooth normals, and no back faces. A
frame's time runs from its camera to its colours and depths as NumPy arrays. The run fails if the
two do not show the same surface.
"""

import argparse
import importlib
import math
import os
import sys
import time
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

import rastrum

Array = NDArray[Any]
Draw = Callable[[Array], tuple[Array, Array]]  # from a camera's pose to colours and depths

FOV = 45
SUN_POSE = rastrum.rotation((0, 1, 0), 30) @ rastrum.rotation((1, 0, 0), -45)


def poses_around(bounds: Array, count: int) -> list[Array]:
    """From the camera's coordinates to the world's, with the model nearly filling the picture."""
    poses = []
    for step in range(count):
        pose = rastrum.rotation((0, 1, 0), 360 * step / count) @ rastrum.rotation((1, 0, 0), -20)
        pose[:3, 3] = bounds.mean(axis=0) + 1.1 * math.dist(*bounds) * pose[:3, 2]
        poses.append(pose)
    return poses


def with_rastrum(scene: rastrum.Scene, size: int, near: float, far: float) -> Draw:
    def draw(pose: Array) -> tuple[Array, Array]:
        frame = rastrum.render(scene, size=(size, size), view_matrix=np.linalg.inv(pose), fov=FOV,
                               near=near, far=far, aa=4, sun=SUN_POSE[:3, 2], ambient=0.2,
                               cull="back", background="white", depth=True)
        return frame.color, frame.depth

    return draw


def with_pyrender(path: str, size: int, near: float, far: float) -> tuple[Draw, Any]:
    """Also returns the renderer, to be deleted."""
    os.environ.update(PYOPENGL_PLATFORM="egl", LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="llvmpipe")
    os.environ.setdefault("__EGL_VENDOR_LIBRARY_DIRS", "/usr/share/glvnd/egl_vendor.d")
    pyrender, trimesh = map(importlib.import_module, ("pyrender", "trimesh"))
    scene = pyrender.Scene(ambient_light=(0.2, 0.2, 0.2))
    scene.add(pyrender.Mesh.from_trimesh(trimesh.load(path, force="mesh"), smooth=True))
    scene.add(pyrender.DirectionalLight(intensity=3), pose=SUN_POSE)
    camera = scene.add(pyrender.PerspectiveCamera(math.radians(FOV), znear=near, zfar=far))
    renderer = pyrender.OffscreenRenderer(size, size)

    def draw(pose: Array) -> tuple[Array, Array]:
        scene.set_pose(camera, pose)
        color, depth = renderer.render(scene)
        return color, depth

    return draw, renderer


def driver_name() -> str:
    gl = importlib.import_module("OpenGL.GL")
    return str(gl.glGetString(gl.GL_RENDERER).decode())


def share_alike(ours: Array, theirs: Array) -> float:
    """Of the pixels that either covers, those with the same depth. To pyrender, 0 is nothing."""
    covered = np.isfinite(ours) | (theirs > 0)
    return float(np.isclose(ours, theirs, rtol=0.01)[covered].mean()) if covered.any() else 0


def milliseconds(draw: Draw, poses: list[Array]) -> float:
    start = time.perf_counter()
    for pose in poses:
        draw(pose)
    return 1000 * (time.perf_counter() - start) / len(poses)


def race(path: str, size: int, views: int, rounds: int) -> None:
    scene = rastrum.load(path, normals="smooth")
    span = math.dist(*scene.bounds)
    poses = poses_around(scene.bounds, views)
    ours = with_rastrum(scene, size, span / 4, span * 4)
    theirs, renderer = with_pyrender(path, size, span / 4, span * 4)

    alike = min(share_alike(ours(pose)[1], theirs(pose)[1]) for pose in poses)  # also a warm-up
    driver = driver_name()
    if alike < 0.95 or "llvmpipe" not in driver:
        sys.exit(f"{path}: no fair race: {alike:.1%} of the depths agree, on {driver}")
    times = [(milliseconds(ours, poses), milliseconds(theirs, poses)) for _ in range(rounds)]
    renderer.delete()
    our_ms, their_ms = np.median(times, axis=0)
    print(f"{os.path.basename(path)}: Rastrum {our_ms:.2f} ms, pyrender {their_ms:.1f} ms, "
          f"{their_ms / our_ms:.1f} times as fast ({alike:.1%} of the depths agree; {driver})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+")
    parser.add_argument("--size", type=int, default=512, help="pixels along a side")
    parser.add_argument("--views", type=int, default=12, help="in a round")
    parser.add_argument("--rounds", type=int, default=5, help="the median one counts")
    given = parser.parse_args()
    for path in given.models:
        race(path, given.size, given.views, given.rounds)


if __name__ == "__main__":
    main()
