"""Bakes ambient occlusion into vertex colours.

Surfaces are turned into voxels, and from each vertex rays march through them. That is done twice:
coarsely through the whole palace, for the dusk under the vaults, and finely through a small mesh
alone, for the hollows of its carving.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from .arrays import Floats, floats, length, mix, spiral_directions, steps, unit
from .materials import MATERIALS
from .mesh import Mesh, shared_corners
from .plan import Maker, Node

COARSE_VOXEL, FINE_VOXEL = 0.1, 0.015
MARCH_STEPS = 36
LARGEST_FINE_MESH = 4.0
DIRECTIONS = spiral_directions(96)
ENCLOSED = (0.42, 0.33, 0.28)  # warm, as light is that has bounced off stone and brick


def scatter(mesh: Mesh, spacing: float) -> Floats:
    """Points all over the surfaces that block light."""
    points = []
    for part in mesh:
        if MATERIALS[part.material].opacity < 1:
            continue
        for a, b, c, d in part.corners:
            across, up = length([[b - a, c - d], [d - a, c - b]]).max(axis=1) // spacing + 1
            share = steps(0, 1, int(across))
            grid = mix(mix(a, b, share), mix(d, c, share), steps(0, 1, int(up))[:, None])
            points.append(grid.reshape(-1, 3))
    return floats(np.concatenate(points))


class Voxels:
    def __init__(self, clouds: Iterable[Floats], low: Floats, high: Floats, size: float) -> None:
        self.size = size
        self.low = low - 2.37 * size  # a margin, and no round coordinate on a voxel's side
        self.filled = np.zeros(((high - self.low) / size + 3).astype(int), dtype=bool)
        for cloud in clouds:
            self.filled.flat[self.index(cloud)] = True

    def index(self, points: Floats) -> "np.ndarray[tuple[int], np.dtype[np.intp]]":
        cells = ((points - self.low) / self.size).astype(np.intp)
        return np.asarray(np.ravel_multi_index(tuple(cells.T), self.filled.shape, mode="clip"))

    def openness(self, points: Floats, normals: Floats) -> Floats:
        """The share of the sky that each point sees, where far obstacles count for less."""
        starts = points + normals * self.size * 1.75
        weights = np.maximum(normals @ DIRECTIONS.T, 0)
        point, direction = np.nonzero(weights)
        origins, strides = starts[point], DIRECTIONS[direction] * self.size
        free = np.ones(len(point))
        for step in range(MARCH_STEPS, 0, -1):
            free[self.filled.flat[self.index(origins + strides * step)]] = (step / MARCH_STEPS) ** 2
        seen = np.bincount(point, free * weights[point, direction], len(points))
        return floats(seen / weights.sum(axis=1))


def shade(mesh: Mesh, node: Node, palace: Voxels) -> Mesh:
    corners = floats(np.concatenate([part.corners.reshape(-1, 3) for part in mesh]))
    low, high = corners.min(axis=0), corners.max(axis=0)
    carving = None
    if (high - low).max() < LARGEST_FINE_MESH:
        carving = Voxels([scatter(mesh, FINE_VOXEL * .7)], low, high, FINE_VOXEL)
    shaded = []
    for part in mesh:
        if MATERIALS[part.material].takes_shade:
            # A corner is often buried in a neighbour, so it is sampled a little inside its quad.
            inward = part.corners.mean(axis=1, keepdims=True) - part.corners
            nudge = unit(inward) * np.minimum(length(inward) / 3, .08)[..., None]
            points, normals = (part.corners + nudge).reshape(-1, 3), part.normals.reshape(-1, 3)
            placed = node.to_world(points)
            light = palace.openness(placed, unit(node.to_world(points + normals) - placed))
            if carving:
                light *= .25 + .75 * carving.openness(points, normals)
            for group in shared_corners(part.corners):
                light[group] = light[group].mean()
            tint = mix(ENCLOSED, (1, 1, 1), np.minimum(light * 1.18, 1) ** .8)
            part = replace(part, colors=part.colors * tint.reshape(part.colors.shape))
        shaded.append(part)
    return shaded


def bake(meshes: dict[Maker, Mesh], nodes: list[Node]) -> dict[Maker, Mesh]:
    """Shades each mesh as it stands in its first node."""
    clouds = {maker: scatter(mesh, COARSE_VOXEL * .7) for maker, mesh in meshes.items()}
    palace = Voxels((node.to_world(clouds[node.maker]) for node in nodes if node.maker),
                    floats((-30, -1, -30)), floats((30, 30, 30)), COARSE_VOXEL)
    first = {node.maker: node for node in reversed(nodes)}
    return {maker: shade(mesh, first[maker], palace) for maker, mesh in meshes.items()}
