"""A mesh is a list of parts, and a part is an array of quads of one material."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, cos, cross, floats, sin, unit

CREASE_ANGLE = 40


@dataclass(frozen=True)
class Part:
    """Each array is indexed by quad, corner and component. A triangle repeats a corner."""

    material: str
    corners: Floats
    normals: Floats
    colors: Floats
    uvs: Floats | None = None  # None: projected along the axis that each quad faces


Mesh = list[Part]


def face_normals(corners: Floats) -> Floats:
    return unit(cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]))


def shared_corners(corners: Floats) -> list[list[int]]:
    """For each distinct position, the flat indices of the corners that lie there."""
    groups = defaultdict(list)
    for index, position in enumerate(np.round(corners.reshape(-1, 3), 4).tolist()):
        groups[tuple(position)].append(index)
    return list(groups.values())


def creased_normals(corners: Floats) -> Floats:
    """Smooth across gentle edges, and sharp across the others."""
    own = np.repeat(face_normals(corners), 4, axis=0)
    normals = np.empty_like(own)
    for group in shared_corners(corners):
        around = own[group]
        normals[group] = (around @ around.T > cos(CREASE_ANGLE)) @ around
    return unit(normals).reshape(corners.shape)


def quads(material: str, corners: Floats, uvs: Floats | None = None) -> Mesh:
    """Corners run counter-clockwise. Quads without area are left out."""
    kept = face_normals(np.round(corners, 6)).any(axis=1)
    corners = corners[kept]
    return [Part(material, corners, creased_normals(corners), np.ones_like(corners),
                 None if uvs is None else uvs[kept])]


def cells(grid: Floats) -> Floats:
    corners = [grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]]
    return floats(np.stack(corners, axis=2).reshape(-1, 4, grid.shape[-1]))


def surface(material: str, grid: Floats, uvs: Floats | None = None) -> Mesh:
    """A grid of points. Seen from its front, columns run to the right and rows upward."""
    return quads(material, cells(grid), None if uvs is None else cells(uvs))


def rotation(yaw: float = 0, pitch: float = 0, roll: float = 0) -> Floats:
    """Rolls about Z, pitches about X, then yaws about Y."""
    def about(axis: int, degrees: float) -> Floats:
        matrix = np.eye(3)
        a, b = (axis + 1) % 3, (axis + 2) % 3
        matrix[a, a] = matrix[b, b] = cos(degrees)
        matrix[a, b], matrix[b, a] = -sin(degrees), sin(degrees)
        return matrix

    return about(1, yaw) @ about(0, pitch) @ about(2, roll)


def turned(mesh: Mesh, yaw: float = 0, pitch: float = 0, roll: float = 0) -> Mesh:
    matrix = rotation(yaw, pitch, roll).T
    return [replace(p, corners=p.corners @ matrix, normals=p.normals @ matrix) for p in mesh]


def moved(mesh: Mesh, offset: ArrayLike) -> Mesh:
    return [replace(part, corners=part.corners + floats(offset)) for part in mesh]


def tinted(mesh: Mesh, color: ArrayLike) -> Mesh:
    return [replace(part, colors=part.colors * floats(color)) for part in mesh]


def around(mesh: Mesh, count: int, start: float = 0) -> Mesh:
    """Copies at equal angles about the Y axis."""
    return [part for i in range(count) for part in turned(mesh, start + 360 * i / count)]


def row(mesh: Mesh, xs: ArrayLike) -> Mesh:
    return [part for x in floats(xs) for part in moved(mesh, (x, 0, 0))]
