"""Textures of stone, fired clay, wood, earth and water."""

import numpy as np

from .arrays import Color, Floats, floats, mix, ramp, sin, stack
from .noise import Texture, clouds, coordinates, lit, lots, to_joint

LIMESTONE = (.88, .845, .765)


def limestone() -> Texture:
    size = 256
    pores = ramp(clouds(size, 64, 1), .75, 1.2)
    stains = ramp(clouds(size, 3, 2, .7), -.2, 1.6)
    color = mix(LIMESTONE, (.8, .73, .62), stains * .7)
    return Texture(lit(color, .025 * clouds(size, 16, 3, .8) - .1 * pores),
                   .5 * clouds(size, 16, 4, .6) - .5 * pores)


def plaster() -> Texture:
    """Nearly white, for a material to colour."""
    size = 256
    color = mix((.98, .97, .95), (.91, .88, .85), ramp(clouds(size, 3, 5, .72), -1, 1.6))
    return Texture(color, .45 * clouds(size, 16, 6, .6))


def ashlar() -> Texture:
    """Six courses of rough blocks with bevelled edges."""
    size, courses, blocks = 512, 6, 3
    x, y = coordinates(size)
    course = y * courses
    block = (x * blocks + np.floor(course) * .5) % blocks
    edge = floats(np.minimum(to_joint(block) / blocks, to_joint(course) / courses)) * size
    edge += clouds(size, 32, 7)
    color = mix((.85, .77, .63), (.76, .65, .5), lots(block, course, 1) * .5 + .5)
    color = lit(color, .05 * clouds(size, 8, 8, .75) - .4 * ramp(edge, 4, 0))
    return Texture(color, 6 * ramp(edge, 0, 8) + 2.4 * clouds(size, 16, 9) * ramp(edge, 4, 12))


def veined(size: int, ground: Color, vein: Color, seed: int) -> Floats:
    x, y = coordinates(size)
    wander = clouds(size, 4, seed)
    veins = ramp(np.abs(sin(360 * (2 * x + y) + 200 * wander)), .35, 0)
    strength = ramp(clouds(size, 4, seed + 1), -.8, 1)
    haze = ramp(clouds(size, 8, seed + 2, .7), -1, 2)
    return mix(ground, vein, .55 * veins * strength + .35 * haze)


def marble() -> Texture:
    """White, for a material to colour."""
    return Texture(veined(256, (.98, .97, .95), (.66, .64, .63), 10))


def chequer() -> Texture:
    """Squares on the diagonal, with the middle of one at the corner, so that it can be turned."""
    size, count = 768, 3
    x, y = coordinates(size)
    a, b = (x + y) * count + .5, (x - y) * count + .5
    # A square that the texture's edge cuts must draw the same lot on both sides.
    middle = (np.floor(a) + np.floor(b)) % (2 * count), (np.floor(a) - np.floor(b)) % (2 * count)
    dark = floats(middle[0] % 2)
    white = veined(size, (.83, .8, .75), (.56, .55, .55), 13)
    green = veined(size, (.2, .28, .28), (.47, .55, .52), 16).transpose(1, 0, 2)
    joint = ramp(np.minimum(to_joint(a), to_joint(b)), .016, .004)
    squares = lit(mix(white, green, dark), .045 * lots(*middle, 2))
    return Texture(mix(squares, (.45, .42, .37), joint))


def cotto() -> Texture:
    """Bricks laid in a herringbone."""
    size, count = 256, 8
    x, y = (axis * count for axis in coordinates(size))
    phase = (np.floor(x) - np.floor(y)) % 4
    lying = phase < 2
    column, row = np.floor(x) - (phase == 1), np.floor(y) - (phase == 2)
    width, height = np.where(lying, 2, 1), np.where(lying, 1, 2)
    edge = np.min([x - column, column + width - x, y - row, row + height - y], axis=0)
    color = mix((.7, .42, .3), (.77, .55, .4), lots(column % count, row % count, 3) * .5 + .5)
    color = mix(lit(color, .04 * clouds(size, 16, 19, .8)), (.72, .65, .56), ramp(edge, .06, .02))
    return Texture(color, ramp(edge, 0, .1))


def roof_tiles() -> Texture:
    size, count = 256, 8
    x, y = (axis * count for axis in coordinates(size))
    x = (x + .5) % count
    crest = np.sqrt(np.maximum(1 - (2 * (x % 1) - 1) ** 2, 0))
    color = mix((.6, .3, .2), (.74, .47, .31), lots(x, y, 4) * .5 + .5)
    color = mix(color, (.55, .47, .36), .6 * ramp(clouds(size, 8, 20, .8), .3, 1.5))
    shadow = .4 * ramp(crest, .75, .2) + .35 * ramp(y % 1, .16, 0)
    return Texture(lit(color, -shadow), 6 * crest + 2.5 * (y % 1))


def wood() -> Texture:
    size = 128
    x, _ = coordinates(size)
    grain = sin(360 * 14 * x + 160 * clouds(size, 2, 21))
    return Texture(lit((.5, .34, .22), .08 * grain + .08 * clouds(size, 4, 22)))


def grass() -> Texture:
    size = 256
    color = mix((.27, .39, .18), (.41, .48, .23), ramp(clouds(size, 4, 23, .7), -1.4, 1.4))
    return Texture(lit(color, .11 * clouds(size, 64, 24, 1)))


def gravel() -> Texture:
    size = 128
    return Texture(lit((.7, .65, .56), .07 * clouds(size, 32, 25, 1) + .02 * clouds(size, 4, 26)))


def mosaic() -> Texture:
    """The pool's lining, with the net of light that ripples throw on it."""
    size, count = 256, 24
    x, y = (axis * count for axis in coordinates(size))
    color = mix((.16, .55, .64), (.36, .76, .76), lots(x, y, 5) * .5 + .5)
    color = lit(color, -.2 * ramp(np.minimum(to_joint(x), to_joint(y)), .12, 0))
    caustics = ramp(np.abs(clouds(size, 8, 27, .3)), .16, 0)
    return Texture(mix(color, (.85, 1, .97), .55 * caustics))


def water() -> Texture:
    """The crests are paler, where they would mirror the sky."""
    ripples = clouds(256, 12, 28, .35)
    return Texture(mix((.2, .58, .66), (.78, .92, .98), ramp(ripples, 0, 1.1)), 5 * ripples)


def spray() -> Texture:
    """Breaks a jet up into drops."""
    return Texture(stack(.9, .97, 1, .15 + .85 * ramp(clouds(64, 8, 29, .7), -.5, .7)))
