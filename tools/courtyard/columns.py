"""The columns of both storeys, and the parts of a balustrade."""

from .arrays import floats, stack, steps
from .dimensions import FLOOR, RAIL, SPRING, UPPER_FLOOR, UPPER_SPRING
from .mesh import Mesh, around, moved, surface, turned
from .shapes import arc, ball, lathe, moulding, prism, split, torus

COLUMN_HEIGHT = SPRING - FLOOR
CAPITAL_HEIGHT = 0.62
NECK = 0.175  # the shaft's radius at its top


def acanthus(height: float, reach: float) -> Mesh:
    """A leaf that climbs the capital's bell and curls outward."""
    outward, upward = split([(0, 0), (.1, .5), (.35, .88), (.75, 1), (1, .86)])
    half_width = floats([[.07], [.078], [.066], [.048], [.018]])
    z = NECK + .012 + outward * reach + floats([-.018, .012, -.018])
    return surface("stone", stack(half_width * floats([-1, 0, 1]), upward * height, z))


def volute() -> Mesh:
    """A stalk that rolls up under a corner of the abacus."""
    scroll = lathe("stone", [(0, -.05), (.025, -.03), (.065, -.04), (.065, .04), (.025, .03),
                             (0, .05)], 10)
    stalk = [(.19, .24), (.22, .35), (.28, .42), (.33, .44)]
    return (moved(turned(scroll, roll=90), (0, .425, .335))
            + moulding("stone", stalk, [-.035, .035]))


def capital() -> Mesh:
    bell = [(NECK, 0), (NECK, .25), (.2, .41), (.255, .49)]
    abacus = [(0, .49), (.26, .49), (.29, .54), (.29, .56), (.265, .56), (.3, .6),
              (.3, CAPITAL_HEIGHT), (0, CAPITAL_HEIGHT)]
    return (lathe("stone", bell, 12) + prism("stone", abacus)
            + around(acanthus(.19, .085), 8) + around(acanthus(.34, .115), 8, 22.5)
            + around(volute(), 4, 45) + around(ball("gold", .045, (0, .5, .265), 6), 4))


def column() -> Mesh:
    """Of the Corinthian order."""
    top = COLUMN_HEIGHT - CAPITAL_HEIGHT
    attic_base = [*torus(.265, .12, .21), (.245, .225), (.245, .25), *torus(.235, .265, .325),
                  (.21, .34)]
    # The shaft narrows along a curve, the entasis, so that it does not look pinched.
    shaft = [(.21 - (.21 - NECK) * t**2, .33 + (top - .33) * t) for t in steps(0, 1, 5)]
    astragal = arc(NECK, top - .01, .03, -90, 90, 3)
    return (prism("stone", [(.32, 0), (.32, .12), (0, .12)]) + lathe("stone", attic_base)
            + lathe("rose_marble", shaft) + lathe("stone", astragal)
            + moved(capital(), (0, top, 0)))


def colonnette() -> Mesh:
    """The plainer, smaller column of the upper loggia, which stands on a pedestal."""
    top = UPPER_SPRING - UPPER_FLOOR - RAIL
    base = [*arc(.14, .045, .04, -90, 90, 3), (.115, .12)]
    shaft = [(.115, .11), (.113, .6), (.095, top - .3)]
    bell = [(.095, top - .31), (.12, top - .29), (.1, top - .26), (.115, top - .16),
            (.18, top - .08)]
    abacus = [(0, top - .08), (.17, top - .08), (.2, top - .03), (.2, top), (0, top)]
    leaf = moved(acanthus(.17, .07), (0, top - .27, .085 - NECK))
    return (lathe("stone", base, 10) + lathe("rose_marble", shaft, 10) + lathe("stone", bell, 10)
            + prism("stone", abacus) + around(leaf, 4, 45))


def baluster() -> Mesh:
    """Two vases, foot to foot."""
    lower = [(.07, .1), (.034, .18), (.076, .35), (.04, .43)]
    upper = [(radius, RAIL - y - .01) for radius, y in reversed(lower)]
    return lathe("stone", [*lower, (.062, RAIL / 2), *upper], 10)


def pedestal() -> Mesh:
    return prism("stone", [(.22, 0), (.22, .13), (.18, .17), (.18, RAIL - .16), (.23, RAIL - .09),
                           (.23, RAIL + .01), (0, RAIL + .01)])


def rails(half_length: float) -> Mesh:
    """What runs below and above the balusters."""
    plinth = [(.13, 0), (.13, .07), (.09, .11), (-.09, .11), (-.13, .07), (-.13, 0)]
    side = [(.09, RAIL - .12), (.14, RAIL - .07), (.14, RAIL)]
    handrail = [*side, *[(-z, y) for z, y in reversed(side)], side[0]]
    xs = steps(-half_length, half_length, 4)
    return moulding("stone", plinth, xs) + moulding("stone", handrail, xs)
