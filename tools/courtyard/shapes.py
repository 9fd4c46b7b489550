"""The mason's shapes: a profile that is turned, drawn along a line, or bent into an arch.

A profile is a list of (outward, upward) points. Walking along it, the stone is on the left.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Point, Profile, cos, cross, floats, length, mix, sin, stack, steps, unit
from .mesh import Mesh, moved, quads, surface

Outline = list[tuple[float, float]]


def arc(x: float, y: float, radius: float, start: float, stop: float, count: int = 4) -> Outline:
    return [(x + radius * float(cos(angle)), y + radius * float(sin(angle)))
            for angle in steps(start, stop, count)]


def torus(outward: float, bottom: float, top: float) -> Outline:
    """A half-round moulding."""
    return arc(outward, (bottom + top) / 2, (top - bottom) / 2, -90, 90, 5)


def cyma(start: tuple[float, float], stop: tuple[float, float]) -> Outline:
    """An S-shaped moulding."""
    return [(start[0] + (stop[0] - start[0]) * outward, start[1] + (stop[1] - start[1]) * upward)
            for outward, upward in ((0, 0), (.3, .12), (.5, .5), (.7, .88), (1, 1))]


def split(profile: Profile) -> tuple[Floats, Floats]:
    """Its two coordinates as columns, which broadcast along the rows of a grid."""
    points = floats(profile)
    return points[:, :1], points[:, 1:]


def lathe(material: str, profile: Profile, sides: int = 16, lobes: ArrayLike = 1) -> Mesh:
    """Turns a profile about the Y axis. `lobes` scales the radius at each point of the grid."""
    radius, y = split(profile)
    radius = radius * floats(lobes)
    angle = steps(0, 360, sides) + 180 / sides
    return surface(material, stack(radius * sin(angle), y, radius * cos(angle)))


def prism(material: str, profile: Profile, sides: int = 4) -> Mesh:
    """The same with flat sides, to whose middles the profile is measured. One faces +Z."""
    return lathe(material, profile, sides, 1 / cos(180 / sides))


def ball(material: str, radius: float, center: ArrayLike, sides: int = 10) -> Mesh:
    sphere = lathe(material, arc(0, 0, radius, -90, 90, sides // 2 + 1), sides)
    return moved([replace(part, normals=unit(part.corners)) for part in sphere], center)


def moulding(material: str, profile: Profile, xs: ArrayLike) -> Mesh:
    """Draws a profile of (z, y) along X."""
    z, y = split(profile)
    return surface(material, stack(xs, y, z))


def shelf(material: str, profile: Profile, half_width: float) -> Mesh:
    """A moulding on the wall z = 0, whose two ends turn back into the wall."""
    z, y = split(profile)
    x = (half_width + z) * floats([-1, -1, 1, 1])
    return surface(material, stack(x, y, z * floats([0, 1, 1, 0])))


def box(material: str, low: Point, high: Point) -> Mesh:
    corners = floats([[(high if i >> axis & 1 else low)[axis] for axis in range(3)]
                      for i in range(8)])
    faces = [[4, 5, 7, 6], [1, 0, 2, 3], [5, 1, 3, 7], [0, 4, 6, 2], [6, 7, 3, 2], [0, 1, 5, 4]]
    return quads(material, corners[np.array(faces)])


def tube(material: str, path: Floats, radius: ArrayLike, sides: int = 6) -> Mesh:
    """A rod along a path that is straight or lies roughly in a plane."""
    along = unit(np.gradient(path, axis=0))
    candidates = np.eye(3)
    across = candidates[np.argmin(np.abs(along @ candidates).max(axis=0))]
    first = unit(cross(along, across))
    angle = steps(0, 360, sides)[:, None]
    offsets = first[:, None] * cos(angle) + cross(along, first)[:, None] * sin(angle)
    return surface(material, path[:, None] + offsets * floats(radius).reshape(-1, 1, 1))


def arched(half_width: float, sill: float, spring: float, count: int = 16) -> Outline:
    """A round-headed opening, clockwise from its bottom left corner."""
    head = arc(0, spring, half_width, 180, 0, count)
    if sill == spring:
        return head
    middle = (sill + spring) / 2
    return [(-half_width, sill), (-half_width, middle), *head, (half_width, middle),
            (half_width, sill)]


def surround(material: str, outline: Outline, profile: Profile) -> Mesh:
    """Runs a profile of (distance from the edge, z) around an opening in the XY plane."""
    points = floats(outline)
    along = unit(np.gradient(points, axis=0))
    if np.allclose(points[0], points[-1]):
        along[0] = along[-1] = unit(along[0] + along[-1])
    else:
        along[0], along[-1] = (0, 1), (0, -1)
    distance, z = split(profile)
    return surface(material, stack(points[:, 0] - along[:, 1] * distance,
                                   points[:, 1] + along[:, 0] * distance, z))


def pierced(material: str, outline: Outline, half_width: float, bottom: float, top: float) -> Mesh:
    """A wall in the XY plane, as rings that widen from an opening to the wall's own edges."""
    inner = floats(outline)
    is_window = inner[0, 1] > bottom + 1e-6
    center = floats([0, inner[:, 1].mean() if is_window else bottom])
    if is_window:
        inner = floats([*outline, (0, inner[0, 1]), outline[0]])
    rays = inner - center
    room = stack(half_width, np.where(rays[:, 1] >= 0, top - center[1], center[1] - bottom))
    outer = center + rays / (np.abs(rays) / np.maximum(room, 1e-9)).max(axis=1)[:, None]
    for y in (top, bottom) if is_window else (top,):
        for x in (-half_width, half_width):
            distances = length(outer - (x, y))
            outer[distances < distances.min() + 1e-9] = x, y
    rings = mix(inner, outer, floats([0, .3, .7, 1])[:, None])
    return surface(material, stack(rings[..., 0], rings[..., 1], 0))


def pane(material: str, outline: Outline) -> Mesh:
    """Fills a symmetric outline, and stretches its texture over it once."""
    points = floats(outline)
    half = (len(points) + 1) // 2
    grid = floats(np.stack([points[:half], points[::-1][:half]], axis=1))
    low, high = points.min(axis=0), points.max(axis=0)
    return surface(material, stack(grid[..., 0], grid[..., 1], 0), (grid - low) / (high - low))


def ground(material: str, xs: Floats, zs: Floats, y: float) -> Mesh:
    """A level grid that faces up."""
    return surface(material, stack(xs, y, zs[::-1, None]))
