"""The fountain, and its sculpture: a glazed solid of the kind that Leonardo drew, within the
rings of an armillary sphere."""

from itertools import combinations, product

import numpy as np

from .arrays import Floats, cos, cross, floats, length, stack, steps, unit
from .mesh import Mesh, around, moved, quads, turned
from .shapes import arc, ball, cyma, lathe, prism, torus, tube

POOL = 2.5  # from the middle to the inside of the rim
WATER_LEVEL = 0.58
SCULPTURE_HEIGHT = 4.45  # of its middle
RING = 1.12


def basin() -> Mesh:
    steps_up = [(POOL + 1.05, 0), (POOL + 1.05, .12), (POOL + .7, .12), (POOL + .7, .24),
                (POOL + .36, .24), (POOL + .36, .32), (POOL + .28, .37)]
    rim = [(POOL + .28, .62), *torus(POOL + .33, .64, .76), (POOL, .76), (POOL, .62)]
    lining = [(POOL, .62), (POOL, .2), (POOL - .5, .2), (1.2, .2), (0, .2)]
    post = prism("stone", [(.2, .24), (.2, .78), (.24, .82), (.24, .88), (.08, .92), (.05, .98)])
    post = moved(post + ball("rose_marble", .14, (0, 1.09, 0), 12), (0, 0, POOL + .42))
    return (prism("stone", steps_up, 8) + prism("stone", rim, 8) + prism("mosaic", lining, 8)
            + prism("rose_marble", [(POOL + .28, .37), (POOL + .28, .62)], 8)
            + around(post, 8, 22.5) + prism("water", [(POOL, WATER_LEVEL), (0, WATER_LEVEL)], 8))


def bowl(radius: float, lip: float) -> Mesh:
    """Its underside is carved into lobes, and it is full to the brim."""
    underside = [(.15, -.36), (.45, -.32), (.75, -.22), (.92, -.09)]
    brim = [(.92, -.09), (.94, -.06), (1, -.04), (1, 0), (.93, 0), (.8, -.1), (0, -.16)]
    lobes = 1 + floats([[0.], [.07], [.05], [0.]]) * cos(steps(0, 360, 48) * 16)

    def sized(profile: list[tuple[float, float]]) -> list[tuple[float, float]]:
        return [(r * radius, lip + y * radius) for r, y in profile]

    return (lathe("stone", sized(underside), 48, lobes) + lathe("stone", sized(brim), 24)
            + lathe("water", sized([(.93, -.01), (0, -.01)]), 24))


def jet(start: tuple[float, float], reach: float, rise: float, end_height: float) -> Mesh:
    """Water on a parabola, from a point of (distance from the axis, height)."""
    t = steps(0, 1, 8)
    y = start[1] + rise * t + (end_height - start[1] - rise) * t**2
    splash = lathe("spray", [(.13, .005), (.05, .02), (.015, .09)], 6)
    return (tube("spray", stack(0, y, start[0] + reach * t), .011 + .012 * t, 4)
            + moved(splash, (0, end_height, start[0] + reach)))


def stem() -> Mesh:
    lower = [(.62, .2), (.62, .66), *cyma((.58, .68), (.3, .85)), (.24, .95), (.36, 1.12),
             (.38, 1.24), (.25, 1.4), (.3, 1.52)]
    upper = [(.3, 1.7), (.26, 2), (.14, 2.1), (.2, 2.25), (.2, 2.36), (.11, 2.55), (.15, 2.65)]
    foot = [(.2, 2.7), (.17, 2.95), (.07, 3.02), (.12, 3.12), (.05, 3.22),
            (.1, SCULPTURE_HEIGHT - RING)]
    return (lathe("rose_marble", lower) + lathe("rose_marble", upper, 12) + lathe("gold", foot, 12)
            + bowl(1.35, 1.95) + bowl(.72, 2.88))


def fountain() -> Mesh:
    return (basin() + stem() + around(jet((1.34, 1.93), .55, .25, WATER_LEVEL), 16)
            + around(jet((.71, 2.87), .35, .12, 1.93), 8, 22.5))


def rhombicuboctahedron() -> tuple[Floats, list[Floats]]:
    """Its corners, and for each of its 26 faces four of them, counter-clockwise."""
    corners = floats([np.roll(floats(signs) * (1, 1, 1 + 2**.5), turn)
                      for signs in product((-1, 1), repeat=3) for turn in range(3)])
    faces = []
    for normal in (unit(n) for n in product((-1, 0, 1), repeat=3) if any(n)):
        heights = corners @ normal
        face = corners[heights > heights.max() - 1e-6]
        spokes = face - face.mean(axis=0)
        angles = np.arctan2(spokes @ cross(normal, spokes[0]) + 1e-9, spokes @ spokes[0])
        ordered = face[np.argsort(angles)]
        faces.append(ordered[[0, 1, 2, -1]])
    return corners, faces


def glazed_solid(radius: float) -> Mesh:
    corners, faces = rhombicuboctahedron()
    scale = radius / float(length(corners[0]))
    mesh = ball("gold", .17, (0, 0, 0), 12)
    for a, b in combinations(corners, 2):
        if abs(length(a - b) - 2) < 1e-6:
            mesh += tube("gold", floats([a, b]) * scale, .026, 4)
    for face in faces:
        axes = np.count_nonzero(np.abs(face[:4].sum(axis=0)) > 1e-6)
        glass = ("ruby_glass", "sapphire_glass", "amber_glass")[int(axes) - 1]
        mesh += quads(glass, face[None] * scale)
    return mesh


def ring(radius: float, width: float) -> Mesh:
    band = [(radius, -width), (radius, width), (radius - .035, width), (radius - .035, -width),
            (radius, -width)]
    return lathe("gold", band, 36)


def sculpture() -> Mesh:
    """About its own middle."""
    tilt = 23.4
    axis = tube("gold", floats([(0, -RING - .1, 0), (0, RING + .3, 0)]), .018)
    finial = moved(lathe("gold", [*arc(0, 0, .06, -90, 45, 3), (0, .25)], 8), (0, RING + .3, 0))
    globe = (glazed_solid(.8) + axis + finial + ring(RING - .04, .03)
             + turned(ring(RING - .08, .06), pitch=35)
             + turned(ring(RING - .04, .03), roll=90))
    return turned(globe, roll=tilt) + turned(ring(RING, .04), pitch=90)
