"""From anything that NumPy takes for an array to the bytes that the library wants.

Bytes are copies and cannot change, so a scene can be built from them again at any time.
"""

from __future__ import annotations

from typing import Any, NamedTuple, Optional, Tuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import ArgumentError

Triple = Tuple[float, float, float]
Texels = Tuple[Optional[bytes], int, int]

# Beyond this distance from the origin, 32-bit coordinates are coarser than a thousandth.
FAR_AWAY = 1e4


def numbers(name: str, given: ArrayLike, *shapes: tuple[int | None, ...]) -> NDArray[Any]:
    """The array, if it holds numbers and has one of the shapes. None stands for any length."""
    try:
        array = np.asarray(given)
    except ValueError as error:
        raise ArgumentError(f"{name} is no array: {error}") from None
    if array.dtype.kind not in "iuf":
        raise ArgumentError(f"{name} must hold numbers, not {array.dtype}")
    for shape in shapes:
        if len(shape) == array.ndim and all(n in (None, m) for n, m in zip(shape, array.shape)):
            return array
    wanted = " or ".join(str(shape).replace("None", "any") for shape in shapes)
    raise ArgumentError(f"{name} must have the shape {wanted}, not {array.shape}")


def finite(name: str, given: ArrayLike, *shapes: tuple[int | None, ...]) -> NDArray[np.float64]:
    array = numbers(name, given, *shapes).astype(np.float64)
    if not np.isfinite(array).all():
        raise ArgumentError(f"{name} must be finite")
    return array


def triple(name: str, given: ArrayLike) -> Triple:
    x, y, z = finite(name, given, (3,))
    return float(x), float(y), float(z)


def affine(name: str, given: ArrayLike | None) -> NDArray[np.float64]:
    """A 4x4 matrix, from one or from its first three rows."""
    matrix = np.eye(4)
    if given is not None:
        rows = finite(name, given, (4, 4), (3, 4))
        matrix[:3] = rows[:3]
        if not np.allclose(rows, matrix[:len(rows)], rtol=0, atol=1e-5):
            raise ArgumentError(f"{name} must end in the row 0, 0, 0, 1; is it transposed?")
    return matrix


def matrix_from(data: bytes) -> NDArray[np.float64]:
    """It is read-only, since writing to it would move nothing."""
    return np.frombuffer(data, np.float64).reshape(4, 4)


def rotation(axis: ArrayLike, degrees: float) -> NDArray[np.float64]:
    """The 4x4 matrix that turns counter-clockwise about an axis, the same on every machine."""
    return matrix_from(_core.rotation(*triple("axis", axis), degrees)).copy()


def _rgba(name: str, colors: NDArray[Any]) -> NDArray[np.uint8]:
    """From floats up to 1 or integers up to 255, with 1 to 4 channels along the last axis."""
    most = 1 if colors.dtype.kind == "f" else 255
    slack = 0.5 / 255  # for rounding errors
    if colors.size and not (colors.min() >= -slack and colors.max() <= most + slack):
        raise ArgumentError(f"{name} must be floats from 0 to 1, or integers from 0 to 255")
    if most == 1:
        colors = np.rint(colors.astype(np.float32) * 255).clip(0, 255)
    channels = colors.shape[-1]
    rgba = np.empty((*colors.shape[:-1], 4), np.uint8)
    rgba[..., :3] = colors[..., :3 if channels > 2 else 1]
    rgba[..., 3] = 255 if channels % 2 else colors[..., -1]
    return rgba


def picture(name: str, given: ArrayLike) -> NDArray[np.uint8]:
    """Height x width x 4, from a grey or coloured picture with or without alpha."""
    array = numbers(name, given, (None, None), *((None, None, n) for n in (1, 2, 3, 4)))
    if array.size == 0:
        raise ArgumentError(f"{name} has no pixels")
    return _rgba(name, np.atleast_3d(array))


def texels(name: str, given: ArrayLike | None) -> Texels:
    if given is None:
        return None, 0, 0
    rgba = picture(name, given)
    return rgba.tobytes(), rgba.shape[1], rgba.shape[0]


class MeshArrays(NamedTuple):
    origin: Triple
    positions: bytes
    normals: bytes | None
    uvs: bytes | None
    colors: bytes | None
    triangles: bytes | None
    lines: bytes | None
    face_colors: bytes | None


def _origin(positions: NDArray[Any]) -> Triple:
    sound = positions[np.isfinite(positions).all(axis=1)][:1]
    if not len(sound) or np.abs(sound).max() < FAR_AWAY or positions.dtype == np.float32:
        return 0, 0, 0
    low, high = (extreme(positions, axis=0) for extreme in (np.nanmin, np.nanmax))
    is_small = np.max(high - low) < np.abs(sound).max() / 2
    return triple("vertices", np.rint(sound[0])) if is_small else (0, 0, 0)


def _indices(faces: ArrayLike, vertex_count: int) -> NDArray[np.uint32]:
    array = numbers("faces", faces, (None, 3), (None, 4), (None, 2))
    if array.size == 0:
        raise ArgumentError("faces is empty; for a cloud of points, leave it out")
    if array.dtype.kind == "f":
        raise ArgumentError(f"faces must hold integers, not {array.dtype}")
    if array.min() < 0 or array.max() >= vertex_count:
        face, corner = np.argwhere((array < 0) | (array >= vertex_count))[0]
        raise ArgumentError(f"face {face} uses vertex {array[face, corner]}, but there are only "
                            f"{vertex_count}, counted from 0")
    return array.astype(np.uint32)


def _floats(name: str, given: ArrayLike | None, count: int, width: int) -> bytes | None:
    if given is None:
        return None
    return finite(name, given, (count, width)).astype(np.float32).tobytes()


def _colors(name: str, given: ArrayLike | None, count: int, repeats: int = 1) -> bytes | None:
    if given is None:
        return None
    rgba = _rgba(name, numbers(name, given, (count, 3), (count, 4)))
    return rgba.repeat(repeats, axis=0).tobytes()


def mesh_arrays(vertices: ArrayLike, faces: ArrayLike | None, normals: ArrayLike | None,
                uvs: ArrayLike | None, colors: ArrayLike | None,
                face_colors: ArrayLike | None) -> MeshArrays:
    positions = numbers("vertices", vertices, (None, 3))
    count = len(positions)
    origin = _origin(positions)
    indices = np.empty((0, 0), np.uint32) if faces is None else _indices(faces, count)
    corners = indices.shape[1]
    if face_colors is not None and corners < 3:
        raise ArgumentError("face_colors needs faces of three or four corners")
    if corners == 4:
        indices = indices[:, [0, 1, 2, 0, 2, 3]]
    return MeshArrays(
        origin=origin,
        positions=(positions - origin if any(origin) else positions).astype(np.float32).tobytes(),
        normals=_floats("normals", normals, count, 3),
        uvs=_floats("uvs", uvs, count, 2),
        colors=_colors("colors", colors, count),
        triangles=indices.tobytes() if corners > 2 else None,
        lines=indices.tobytes() if corners == 2 else None,
        face_colors=_colors("face_colors", face_colors, len(indices), corners - 2))
