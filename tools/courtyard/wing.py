"""What runs the whole length of a wing: steps, entablatures and the roof."""

import numpy as np

from .arrays import Floats, Profile, floats, stack, steps
from .dimensions import (ARCH_FACE, ARCHITRAVE, BAY, CEILING, COURT, EAVES, FLOOR, UPPER_FLOOR,
                         WALL)
from .mesh import Mesh, moved, surface, tinted
from .shapes import ball, cyma, prism, split, tube

BACK = -BAY - WALL  # the outer face
RIDGE_Z, RIDGE_HEIGHT = BACK / 2, EAVES + 1.35
OVERHANG = 0.8
TILE_WIDTH = 0.3


def mitred_grid(profile: Profile) -> Floats:
    """A profile of (z, y) drawn along the wing, and cut at 45 degrees to meet the next."""
    z, y = split(profile)
    return stack(floats([-1, -.9, -.5, .5, .9, 1]) * (COURT - z), y, z)


def mitred(material: str, profile: Profile) -> Mesh:
    return surface(material, mitred_grid(profile))


def entablature() -> Mesh:
    face, frieze_bottom, frieze_top = ARCH_FACE, 5.78, 6.22
    architrave = [(face, ARCHITRAVE), (face + .04, ARCHITRAVE), (face + .04, 5.63),
                  (face + .06, 5.635), (face + .06, 5.71), (face + .11, 5.75),
                  (face + .11, frieze_bottom), (face, frieze_bottom)]
    cornice = [(face, frieze_top), (face + .07, 6.26), (face + .07, 6.38), (face + .3, 6.39),
               (face + .3, 6.47), *cyma((face + .32, 6.47), (face + .42, 6.57)),
               (face + .42, UPPER_FLOOR), (0, UPPER_FLOOR)]
    frieze = mitred_grid([(face + .02, frieze_bottom), (face + .02, frieze_top)])
    return (mitred("stone", architrave) + mitred("stone", cornice)
            + surface("frieze", frieze, stack(frieze[..., 0] / (BAY / 2), [[0], [1]])))


def outer_mouldings() -> Mesh:
    string_course = [(BACK, UPPER_FLOOR), (BACK - .2, UPPER_FLOOR - .02), (BACK - .2, 6.48),
                     *cyma((BACK - .17, 6.48), (BACK - .05, 6.33)), (BACK - .05, 6.2), (BACK, 6.2)]
    cornice = [(BACK - .75, EAVES), *cyma((BACK - .75, 10.52), (BACK - .6, 10.38)),
               (BACK - .6, 10.3), (BACK - .25, 10.28), *cyma((BACK - .25, 10.2), (BACK - .06, 10)),
               (BACK - .06, 9.88), (BACK, 9.88)]
    step = [(BACK + .1, FLOOR - .005), (BACK - .45, FLOOR - .005), (BACK - .45, FLOOR / 2),
            (BACK - .85, FLOOR / 2), (BACK - .85, 0)]
    return mitred("stone", string_course) + mitred("stone", cornice) + mitred("stone", step)


def roof_slope(eave_z: float) -> Mesh:
    """Rows of half-round tiles from the eaves to the ridge, cut off at the valleys or hips."""
    inner = eave_z > RIDGE_Z
    quarter = TILE_WIDTH / 4
    count = int(np.ceil((COURT - min(eave_z, RIDGE_Z)) / quarter))
    index = np.arange(-count, count + 1) * (1 if inner else -1)
    x = index * quarter
    mitre = COURT - np.abs(x)
    z = np.maximum(np.minimum(floats([[eave_z], [RIDGE_Z]]), mitre), min(eave_z, RIDGE_Z))
    climbed = (z - eave_z) / (RIDGE_Z - eave_z)
    y = EAVES + (RIDGE_HEIGHT - EAVES) * climbed + floats([.1, .075, .01, .075])[index % 4]
    return surface("tiles", stack(x, y, z), stack(x / (8 * TILE_WIDTH), climbed))


def roof() -> Mesh:
    outer_z = BACK - OVERHANG - .1
    ridge = (COURT - RIDGE_Z, RIDGE_HEIGHT + .08, RIDGE_Z)
    caps = (tube("terracotta", floats([(-ridge[0], *ridge[1:]), ridge]), .13)
            + tube("terracotta", floats([(COURT - outer_z, EAVES + .08, outer_z), ridge]), .13)
            + ball("terracotta", .2, ridge))
    soffits = (mitred("wood", [(0, EAVES - .03), (OVERHANG - .04, EAVES - .03),
                               (OVERHANG - .04, EAVES + .04)])
               + mitred("wood", [(outer_z + .04, EAVES + .04), (outer_z + .04, EAVES - .01),
                                 (BACK, EAVES - .01)]))
    return roof_slope(OVERHANG) + roof_slope(outer_z) + tinted(caps, (.85, .8, .8)) + soffits


def quoins() -> Mesh:
    """The pier at an outer corner, in courses of two sizes."""
    courses = steps(0, 9.9, 18)
    profile = [point for i, (low, high) in enumerate(zip(courses, courses[1:]))
               for point in ((.42 - i % 2 * .05, low), (.42 - i % 2 * .05, high))]
    return moved(prism("stone", profile), (COURT + BAY + .29, 0, BACK + .31))


def wing() -> Mesh:
    stylobate = [(.95, 0), (.95, FLOOR / 2), (.55, FLOOR / 2), (.55, FLOOR + .005),
                 (0, FLOOR + .005), (-.38, FLOOR + .005)]
    upper_cornice = [(.16, CEILING - .1), (.2, CEILING - .1), (.2, CEILING - .02),
                     *cyma((.22, CEILING), (.34, CEILING + .12)), (.34, CEILING + .16),
                     (.16, CEILING + .16), (.16, EAVES)]
    return (mitred("stone", stylobate) + entablature() + mitred("stone", upper_cornice)
            + outer_mouldings() + quoins() + roof())
