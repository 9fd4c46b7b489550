"""An assertion for tests."""

from __future__ import annotations

import hashlib
import os
import tempfile

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _core
from ._frame import Frame, Origin, save_png
from ._options import Options, path_bytes
from ._recipe import Mesh, Recipe
from ._render import Job, renderer_for
from ._scene import Path, scene_from


def _line(name: str, *pieces: object) -> str:
    digest = hashlib.blake2b(digest_size=8)
    for piece in pieces:
        digest.update(piece if isinstance(piece, bytes) else repr(piece).encode())
    return f"{digest.hexdigest()} ({' '.join(name.split())})"


def _inputs(recipe: Recipe, node_names: list[str]) -> str:
    """What Python put into the scene, in the form in which a golden picture records files."""
    lines = []
    for name, parent, transform, content in recipe.additions:
        lines.append(_line(f'the transform of "{name}"', parent, transform))
        if isinstance(content, Mesh):
            lines.append(_line(f'the arrays of "{name}"', *content.arrays))
        if isinstance(content, Mesh) and content.material:
            *values, texture, normal_map = content.material._values
            lines.append(_line(f'the material of "{name}"', values, *texture, *normal_map))
    for node, transform in sorted(recipe.moves.items()):
        lines.append(_line(f'the transform of "{node_names[node]}"', node, transform))
    return "\n".join(lines)


def _common_folder(golden: bytes, files: list[bytes]) -> bytes:
    """Names in a record start from there, so that it holds wherever the project lies."""
    folders = [os.path.dirname(os.path.abspath(path)) for path in (golden, *files)]
    try:
        return os.path.commonpath(folders)
    except ValueError:  # they are on different drives
        return folders[0]


def _hold_frame(color: NDArray[np.uint8], origin: Origin, golden: bytes, update: bool,
                difference: NDArray[np.uint8]) -> list[str]:
    scene = origin.scene()
    if not scene or scene.__getstate__() is not origin.recipe:
        scene = scene_from(origin.recipe)
    files = origin.recipe.files()
    settings = [("scene", path) for path in files] + [("update", b"on")] * update
    beside = os.path.join(_common_folder(golden, files), b"suite")
    height, width, _ = color.shape
    with scene._shown(origin.options, alone=True) as handle:
        job = Job(handle, Options(tuple(settings), origin.options))
        return _core.hold(job.handle, renderer_for(origin.options), origin.number, color, width,
                          height, golden, beside, _inputs(origin.recipe, _core.node_names(handle)),
                          difference)


def _hold_picture(color: NDArray[np.uint8], golden: str, update: bool,
                  difference: NDArray[np.uint8]) -> list[str]:
    if update:
        os.makedirs(os.path.dirname(golden) or ".", exist_ok=True)
        save_png(color, golden)
        return []
    if not os.path.exists(golden):
        return [f"there is no {golden} yet"]
    height, width, _ = color.shape
    return _core.hold(None, None, 0, color, width, height, path_bytes(golden), b"", "", difference)


def assert_golden(frame: Frame | ArrayLike, golden: Path, *, update: bool | None = None) -> None:
    """Fails unless the frame's colours are exactly those of the PNG file `golden`.

    The failure is explained as by `rastrum check`: which pixels differ, on which parts, and whether
    the scene, the options or the renderer changed. For a bare array or a frame from another process
    only the pixels are known. With `update`, or RASTRUM_UPDATE=1 in the environment, the frame
    becomes the golden picture.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if update is None:
        update = os.environ.get("RASTRUM_UPDATE", "") not in ("", "0")
    color = _arrays.picture("frame", frame)
    difference = np.zeros_like(color)
    if isinstance(frame, Frame) and frame._origin:
        findings = _hold_frame(color, frame._origin, path_bytes(golden), update, difference)
    else:
        findings = _hold_picture(color, os.fspath(golden), update, difference)
    if not findings:
        return
    folder = tempfile.mkdtemp(prefix="rastrum-")
    for name, pixels in ("actual.png", color), ("difference.png", difference):
        if pixels is color or pixels.any():
            save_png(pixels, os.path.join(folder, name))
            findings.append(f"see {os.path.join(folder, name)}")
    findings.append("to accept: run the test with RASTRUM_UPDATE=1")
    raise AssertionError(f"{os.fspath(golden)}: " + "\n  ".join(findings))
