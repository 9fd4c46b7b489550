"""The octagonal tower, apart from its walls: floor, cornices, ribbed dome and lantern."""

import numpy as np

from .arrays import Floats, cos, floats, sin, stack, steps
from .dimensions import FLOOR, TOWER, UPPER_FLOOR, WALL
from .mesh import Mesh, around, moved, surface, turned
from .shapes import arched, ball, cyma, lathe, pierced, prism, surround, tube
from .walls import UPPER_STOREY

STOREYS = [UPPER_FLOOR, UPPER_FLOOR + UPPER_STOREY + .3]  # where the upper rows of windows start
DRUM_TOP = STOREYS[-1] + UPPER_STOREY
EYE = 0.75  # the dome ends this far from the axis
HALF_SIDE = 2**.5 - 1  # of an octagon, for each unit from its middle to a face
TO_CORNER = 1 / float(cos(22.5))


def pointed_curve(radius: float) -> tuple[Floats, Floats]:
    """Distances from the axis and heights of a dome that is drawn from beyond its middle."""
    compass = 1.4 * radius
    angle = steps(0, float(np.degrees(np.arccos(1 - (radius - EYE) / compass))), 10)
    return radius - compass * (1 - cos(angle)), DRUM_TOP + .35 + compass * sin(angle)


def shell(material: str, radius: float, across: Floats) -> Mesh:
    distance, y = (column[:, None] for column in pointed_curve(radius))
    x = across * distance * HALF_SIDE
    return around(surface(material, stack(x, y, distance), stack(x, steps(0, 6, 10)[:, None]) / 2),
                  8)


def lantern(base: float) -> Mesh:
    half_side = EYE * HALF_SIDE
    outline = arched(.17, .15, 1.05, 6)
    face = moved(pierced("stone", outline, half_side, .15, 1.45)
                 + surround("stone", outline, [(0, -.15), (0, .03), (.06, .03), (.06, 0)]),
                 (0, 0, EYE))
    platform = [(0, -.6), (EYE, -.6), (EYE + .25, -.1), (EYE + .3, -.08), (EYE + .3, .15), (0, .15)]
    cap = [(0, 1.45), (EYE, 1.45), (EYE + .2, 1.58), (EYE + .2, 1.66), (EYE - .05, 1.7),
           (.35, 2.1), (.06, 2.7)]
    core = prism("bronze", [(EYE - .15, .15), (EYE - .15, 1.45)], 8)
    return moved(around(face, 8) + prism("stone", platform, 8) + prism("stone", cap, 8) + core
                 + ball("gold", .2, (0, 2.85, 0), 12), (0, base, 0))


def cornice(y: float, reach: float) -> Mesh:
    outer = [(TOWER, y - .2), (TOWER + .05, y - .2), (TOWER + .05, y - .05),
             *cyma((TOWER + .08, y - .05), (TOWER + reach, y + .2)), (TOWER + reach, y + .3),
             (TOWER - WALL - .15, y + .36), (TOWER - WALL - .15, y + .2), (TOWER - WALL, y - .1)]
    return prism("stone", outer, 8)


def tower() -> Mesh:
    distance, y = pointed_curve(TOWER - .1)
    rib = tube("stone", stack(0, y, distance * TO_CORNER), steps(.17, .1, 10), 4)
    shaft = moved(lathe("stone", [(.2, height) for height in steps(0, DRUM_TOP, 6)], 6),
                  (0, 0, TOWER * TO_CORNER - .05))
    plinth = [(TOWER + .6, 0), (TOWER + .6, FLOOR / 2), (TOWER + .3, FLOOR / 2),
              (TOWER + .3, FLOOR - .01), (TOWER - WALL, FLOOR - .01)]
    floor = prism("chequer", [(TOWER - WALL, FLOOR - .01), (2, FLOOR - .01), (0, FLOOR - .01)], 8)
    cornices = [part for top in STOREYS for part in cornice(top - .3, .22)]
    return (shell("tiles", TOWER - .1, floats([-1, 1]))
            + shell("stars", TOWER - WALL, floats([1, -1]))
            + around(turned(rib + shaft, 22.5), 8) + lantern(float(y[-1])) + cornices
            + cornice(DRUM_TOP, .5) + prism("stone", plinth, 8) + floor)
