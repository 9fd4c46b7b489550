"""One bay of the two arcades, and the vault behind it."""

import numpy as np

from .arrays import cos, floats, mix, sin, stack, steps
from .columns import rails
from .dimensions import (ARCH_FACE, ARCHITRAVE, BAY, CEILING, EAVES, FLOOR, SPRING, UPPER_FLOOR,
                         UPPER_SPRING)
from .mesh import Mesh, around, moved, row, surface, tinted, turned
from .shapes import arc, arched, ball, box, ground, lathe, moulding, pane, pierced, prism
from .shapes import shelf, surround, tube

HALF = BAY / 2


def arch(half_bay: float, face: float, spring: float, top: float, count: int) -> Mesh:
    """A wall `2 * face` thick on a round arch, with a stepped archivolt on each side."""
    outline = arched(half_bay - face, spring, spring, count)
    band = face * .92
    archivolt = [(0, 0), (0, face + .015), (band * .35, face + .015), (band * .38, face + .035),
                 (band * .72, face + .035), (band * .82, face + .07), (band, face + .07),
                 (band, face)]
    spandrels = pierced("ochre", arched(half_bay - face / 2, spring, spring, count), half_bay,
                        spring, top)
    return around(surround("stone", outline, archivolt) + moved(spandrels, (0, 0, face)), 2)


def keystone() -> Mesh:
    crown = SPRING + HALF - ARCH_FACE
    scroll = [(0, crown - .04), (.09, crown - .04), (.11, crown + .06), (.1, crown + .13),
              (.16, crown + .22), (.16, ARCHITRAVE)]
    return moved(shelf("stone", scroll, .0), (0, 0, ARCH_FACE))


def bay() -> Mesh:
    upper = arch(HALF / 2, .16, UPPER_SPRING, CEILING, 10)
    dentil = box("stone", (-.05, 6.27, ARCH_FACE), (.05, 6.38, ARCH_FACE + .17))
    rafter = box("wood", (-.055, CEILING + .16, 0), (.055, EAVES - .03, .7))
    return (arch(HALF, ARCH_FACE, SPRING, ARCHITRAVE, 20) + keystone()
            + row(upper, [-HALF / 2, HALF / 2]) + moved(rails(HALF), (0, UPPER_FLOOR, 0))
            + row(dentil, steps(-HALF + .1, HALF - .1, 14))
            + row(rafter, steps(-HALF + .25, HALF - .25, 5)))


def roundel() -> Mesh:
    """A glazed medallion for the spandrels."""
    rim = [(0, 0), (0, .05), (.03, .075), (.065, .05), (.08, 0)]
    circle = arc(0, 0, .27, 270, -90, 20)
    return surround("stone", circle, rim) + moved(pane("majolica", circle), (0, 0, .02))


def corner_pier() -> Mesh:
    """Fills the angle where two arcades meet, above the corner columns."""
    return (prism("stone", [(ARCH_FACE + .01, SPRING), (ARCH_FACE + .01, ARCHITRAVE)])
            + prism("stone", [(.17, UPPER_SPRING), (.17, CEILING)]))


def groin_vault() -> Mesh:
    """Four webs, each a piece of a barrel, with ribs along the groins where they meet."""
    angle = steps(0, 180, 12)
    x, y = -HALF * cos(angle), SPRING + HALF * sin(angle)
    z = np.abs(x) + (HALF - np.abs(x)) * steps(0, 1, 2)[:, None]
    web = surface("stars", stack(x, y, z), stack(np.radians(angle) * HALF, z) / HALF)
    groin = tube("stone", stack(x * 2**.5, y, 0), .05, 4)
    return (around(web, 4) + turned(groin, 45) + turned(groin, -45)
            + ball("gold", .11, (0, SPRING + HALF - .04, 0), 8))


def aisle() -> Mesh:
    """A square of the arcade, about its own middle: two floors and two ceilings."""
    across = steps(-HALF, HALF, 6)
    joist = box("wood", (-.06, CEILING - .14, -HALF), (.06, CEILING, HALF))
    boards = moulding("wood", [(-HALF, CEILING), (0, CEILING), (HALF, CEILING)], [-HALF, HALF])
    return (ground("cotto", across, across, FLOOR) + ground("cotto", across, across, UPPER_FLOOR)
            + groin_vault() + tinted(boards, (.9, .85, .8))
            + row(joist, steps(-HALF + .3, HALF - .3, 4)))


def cross_arch() -> Mesh:
    """The band between two vaults, from a column to a corbel on the wall."""
    band = surround("stone", arched(HALF - .2, SPRING, SPRING), [(.25, -.15), (0, -.15), (0, .15),
                                                                 (.25, .15)])
    corbel = shelf("stone", [(0, SPRING - .5), (.05, SPRING - .42), (.08, SPRING - .22),
                             (.18, SPRING - .1), (.22, SPRING - .08), (.22, SPRING),
                             (0, SPRING)], .02)
    return moved(turned(band, 90), (0, 0, -HALF)) + moved(corbel, (0, 0, -BAY))


def lantern() -> Mesh:
    """Six panes of coloured glass on a chain, which hangs from the origin."""
    top, bottom, radius = -1.05, -1.5, .17
    cap = [(0, top), (radius + .03, top), (radius + .03, top + .03), (.06, top + .13),
           (.012, top + .24), (.012, 0)]
    foot = [(0, bottom - .14), (.03, bottom - .06), (radius * .8, bottom - .02),
            (radius * .8, bottom), (0, bottom)]
    ends = floats([(radius * .7, bottom), (radius, top)])
    post = tube("bronze", mix((0, bottom, ends[0, 0]), (0, top, radius), steps(0, 1, 1)), .012, 4)
    return (lathe("bronze", cap, 6) + lathe("bronze", foot, 6) + around(post, 6, 30)
            + lathe("amber_glass", ends.tolist(), 6) + ball("flame", .04, (0, bottom + .16, 0), 6))
