"""Bays of the outer wall. The outside is the plane z = 0, and faces +Z."""

from .arrays import floats, steps
from .dimensions import BAY, CEILING, FLOOR, UPPER_FLOOR, WALL
from .mesh import Mesh, moved, quads, row, turned
from .shapes import Outline, arched, box, cyma, ground, moulding, pane, pierced, shelf, surround

HALF = BAY / 2
UPPER_STOREY = CEILING - UPPER_FLOOR


def inside(mesh: Mesh) -> Mesh:
    """Takes something from the outer face to the inner one."""
    return moved(turned(mesh, 180), (0, 0, -WALL))


def opening(facing: str, outline: Outline, bottom: float, top: float, frame_width: float) -> Mesh:
    frame = surround("stone", outline, [(0, -WALL / 2), (0, .04), (frame_width * .6, .04),
                                        (frame_width * .75, .08), (frame_width, .08),
                                        (frame_width, 0)])
    return (pierced(facing, outline, HALF, bottom, top) + frame
            + inside(pierced("plaster", outline, HALF, bottom, top) + frame))


def window(facing: str, top: float, half_width: float, sill: float, spring: float) -> Mesh:
    outline = arched(half_width, sill, spring, 12)
    ledge = shelf("stone", [(0, sill - .2), *cyma((.04, sill - .2), (.14, sill - .08)),
                            (.14, sill), (0, sill)], half_width + .12)
    return (opening(facing, outline, 0, top, .2) + ledge + inside(ledge)
            + ground("stone", steps(-half_width, half_width, 1), steps(-WALL, 0, 1), sill)
            + inside(moved(pane("stained_glass", outline), (0, 0, -WALL / 2))))


def door(facing: str, top: float, half_width: float, sill: float, spring: float) -> Mesh:
    threshold = box("stone", (-HALF, sill - FLOOR, -WALL + .002), (HALF, sill, -.002))
    return opening(facing, arched(half_width, sill, spring), sill, top, .3) + threshold


def pediment(half_width: float, base: float) -> Mesh:
    """A small gable on two brackets."""
    rise = half_width * .42
    slope = (half_width**2 + rise**2) ** .5
    rake = box("stone", (-slope, -.03, 0), (.02, .06, .2))
    left = turned(rake, roll=23)
    right = turned(moved(rake, (slope - .02, 0, .002)), roll=-23)
    tympanum = floats([[(-half_width, 0, .05), (half_width, 0, .05), (0, rise, .05),
                        (0, rise, .05)]])
    ledge = shelf("stone", [(0, -.14), (.07, -.14), (.17, -.05), (.17, 0), (0, 0)],
                  half_width - .15)
    bracket = shelf("stone", [(0, -.5), (.04, -.45), (.06, -.25), (.11, -.14)], .0)
    return moved(moved(left + right, (0, rise, 0)) + quads("stone", tympanum) + ledge
                 + row(bracket, [.2 - half_width, half_width - .2]), (0, base, 0))


def dado() -> Mesh:
    """Marble panelling along the foot of the inner face."""
    xs = steps(-HALF, HALF, 2)
    skirting = [(.05, FLOOR), (.05, FLOOR + .16), (.02, FLOOR + .2)]
    rail = [(.02, 1.2), (.06, 1.24), (.06, 1.3), (0, 1.32)]
    return inside(moulding("stone", skirting, xs) + moulding("stone", rail, xs)
                  + moulding("red_marble", [skirting[-1], rail[0]], xs))


def lower_window() -> Mesh:
    return window("ashlar", UPPER_FLOOR, .65, 1.55, 3.7) + dado()


def gate() -> Mesh:
    return door("ashlar", UPPER_FLOOR, 1.05, FLOOR, 3.4) + pediment(1.45, 5)


def blind_wall() -> Mesh:
    heights, xs = [(0., y) for y in steps(0, UPPER_FLOOR, 8)], steps(-HALF, HALF, 2)
    return moulding("ashlar", heights, xs) + inside(moulding("plaster", heights, xs)) + dado()


def upper_window() -> Mesh:
    return window("ochre", UPPER_STOREY, .45, .75, 1.9) + pediment(.85, 2.75)


def upper_door() -> Mesh:
    return door("ochre", UPPER_STOREY, .65, 0, 1.9)
