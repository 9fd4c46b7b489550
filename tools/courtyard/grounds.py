"""What lies underfoot: the courtyard's pavement, the garden and the outside stair."""

import numpy as np

from .arrays import cos, floats, sin, stack, steps
from .dimensions import COURT, GARDEN, PALACE, RAIL, UPPER_FLOOR
from .fountain import POOL
from .mesh import Mesh, moved, quads, row, surface, turned
from .shapes import box, cyma, ground, moulding, prism, split

INLAY = 0.006  # how far a pattern stands above the floor that it is set in
STAIR_WIDTH, LANDING, STAIR_STEPS, TREAD = 2.2, 1.5, 40, 0.28
STAIR_RUN = STAIR_STEPS * TREAD


def compass_rose() -> Mesh:
    """A quarter of the inlaid circle around the fountain."""
    inner, outer = POOL + .9, POOL + 2.3

    def band(material: str, low: float, high: float, y: float) -> Mesh:
        radius, angle = floats([[high], [low]]), steps(0, 90, 16)
        return surface(material, stack(radius * sin(angle), y, radius * cos(angle)))

    def ray(material: str, side: float) -> Mesh:
        foot = (float(inner * sin(side)), 2 * INLAY, float(inner * cos(side)))
        points = [(0, 2 * INLAY, inner), (0, 2 * INLAY, outer), foot][::1 if side > 0 else -1]
        return quads(material, floats([[*points, points[-1]]]))

    star = ray("green_marble", 7.5) + ray("rose_marble", -7.5)
    return (band("white_marble", inner, outer, INLAY)
            + band("green_marble", outer, outer + .14, INLAY)
            + band("white_marble", outer + .14, outer + .34, INLAY)
            + band("rose_marble", outer + .34, outer + .5, INLAY)
            + [part for i in range(6) for part in turned(star, 15 * i)])


def pavement() -> Mesh:
    """A quarter of the courtyard."""
    edge = COURT - .95
    across = steps(0, edge, 22)

    def border(material: str, low: float, high: float) -> Mesh:
        z = floats([[high], [low]])
        return surface(material, stack(steps(-1, 1, 40) * z, INLAY, z))

    return (ground("chequer", across, across, 0) + compass_rose()
            + border("white_marble", edge - .3, edge)
            + border("green_marble", edge - .45, edge - .3))


def garden() -> Mesh:
    """A quarter of it, toward +Z: a walk around the palace, lawns, a path and a low wall."""
    walk, path = PALACE + 3.6, 1.8

    def strip(material: str, left: float, right: float, near: float, far: float,
              count: int) -> Mesh:
        """`left` and `right` are clipped to the diagonals."""
        z = steps(far, near, 6)[:, None]
        low, high = np.maximum(left, -z), np.minimum(right, z)
        return surface(material, stack(low + (high - low) * steps(0, 1, count), 0, z))

    wall = [(0, -1.2), (0, .8), *cyma((.02, .8), (.1, .9)), (.1, 1), (-.6, 1), (-.6, .88),
            (-.5, .8), (-.5, 0)]
    wall = [(GARDEN + .5 + outward, y) for outward, y in wall]
    z, y = split(wall)
    kerb = box("stone", (-.08, 0, walk), (.08, .07, GARDEN))
    return (strip("gravel", -GARDEN, GARDEN, PALACE, walk, 12)
            + strip("gravel", -path, path, walk, GARDEN, 2)
            + strip("grass", -GARDEN, -path, walk, GARDEN, 12)
            + strip("grass", path, GARDEN, walk, GARDEN, 12) + row(kerb, [-path, path])
            + row(box("stone", (path - walk, 0, walk - .08), (0, .068, walk + .08)), [-path, walk])
            + surface("ashlar", stack(z[:2] * floats([-1, 1]), y[:2], z[:2]))
            + surface("stone", stack(z[1:] * floats([-1, 1]), y[1:], z[1:])))


def stair() -> Mesh:
    """Climbs toward -X along the wall z = 0, to a landing about x = 0."""
    rise, foot = UPPER_FLOOR / STAIR_STEPS, LANDING + STAIR_RUN
    profile = [(foot - TREAD * i, rise * (i + up)) for i in range(STAIR_STEPS) for up in (0, 1)]
    profile += [(LANDING, UPPER_FLOOR), (-LANDING, UPPER_FLOOR)]
    treads = turned(moulding("stone", profile, [-STAIR_WIDTH, 0]), 90)
    xs = floats([-LANDING, *steps(LANDING, foot, 6)])
    top = np.minimum((foot - xs) / STAIR_RUN, 1) * UPPER_FLOOR + RAIL
    near, far = STAIR_WIDTH, STAIR_WIDTH + .3
    flank = surface("ashlar", stack(xs, top * steps(0, 1, 4)[:, None], far))
    z, y = split([(far, 0), (far + .05, 0), (far + .05, .12), (near - .05, .12), (near - .05, 0),
                  (near, 0), (near, -RAIL - .2)])
    coping = surface("stone", stack(xs, top + y, z))
    end = box("ashlar", (-LANDING - .3, 0, 0), (-LANDING, UPPER_FLOOR + RAIL + .12, far + .05))
    newel = prism("stone", [(.26, 0), (.26, 1.2), (.32, 1.26), (.32, 1.34), (0, 1.42)])
    return treads + flank + coping + end + moved(newel, (foot + .1, 0, near + .15))


def bench() -> Mesh:
    seat = box("stone", (-.85, .38, -.23), (.85, .47, .23))
    leg = prism("stone", [(.17, 0), (.17, .06), (.1, .12), (.1, .28), (.17, .38)])
    return seat + row(leg, [-.58, .58])
