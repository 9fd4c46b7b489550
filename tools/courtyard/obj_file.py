"""Writes a mesh as a compact OBJ file: short numbers, and each of them once."""

from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, floats, stack
from .materials import LIBRARY, MATERIALS
from .mesh import Mesh, Part, face_normals


def numbers(values: ArrayLike, decimals: int, separator: str = " ") -> str:
    # The nudge decides ties such as 0.0125 alike, whichever way the last bit was rounded.
    rounded = np.round(floats(values) + 1e-7, decimals) + 0
    return separator.join(f"{value:g}" for value in rounded)


def projected_uvs(part: Part) -> Floats:
    """Along the axis that each quad faces most, so that courses run on from wall to wall."""
    axis = np.argmax(np.abs(face_normals(part.corners)) + (0, 1e-6, 2e-6), axis=1)[:, None]
    x, y, z = np.moveaxis(part.corners, -1, 0)
    uvs = stack(np.where(axis == 0, z, x), np.where(axis == 1, -z, y))
    return uvs / MATERIALS[part.material].repeat


class Table:
    """Distinct lines of one keyword, numbered from 1."""

    def __init__(self, keyword: str) -> None:
        self.keyword = keyword
        self.indices: dict[str, int] = {}

    def index(self, text: str) -> int:
        return self.indices.setdefault(text, len(self.indices) + 1)

    def lines(self) -> list[str]:
        return [f"{self.keyword} {text}" for text in self.indices]


def write_obj(mesh: Mesh, path: Path) -> None:
    positions, uvs, normals = Table("v"), Table("vt"), Table("vn")
    faces: dict[str, list[str]] = {}
    for part in mesh:
        textured = MATERIALS[part.material].painter is not None
        part_uvs = projected_uvs(part) if part.uvs is None else part.uvs
        for quad in zip(part.corners, part.colors, part_uvs, part.normals):
            corners: dict[int, str] = {}  # by position, which makes a triangle of a pinched quad
            for position, color, uv, normal in zip(*quad):
                vertex = positions.index(f"{numbers(position, 3)} {numbers(color, 2)}")
                uv_index = uvs.index(numbers(uv, 3)) if textured else ""
                normal_index = normals.index(numbers(normal, 2))
                corners.setdefault(vertex, f"{vertex}/{uv_index}/{normal_index}")
            if len(corners) > 2:
                faces.setdefault(part.material, []).append("f " + " ".join(corners.values()))
    lines = [f"mtllib {LIBRARY}", f"o {path.stem}", *positions.lines(), *uvs.lines(),
             *normals.lines()]
    for material, material_faces in faces.items():
        lines += [f"usemtl {material}", *material_faces]
    path.write_text("\n".join(lines) + "\n", encoding="ascii")
