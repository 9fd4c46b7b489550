"""Cut-out sprays of leaves and flowers."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Color, chance, floats, mix, steps
from .canvas import Canvas, circle, leaf, polar
from .noise import Texture

SIZE = 192
MIDDLE = (SIZE / 2, SIZE / 2)


def cut_out(canvas: Canvas) -> Texture:
    """Alpha is tipped toward solid, so that the leaves do not thin out in the distance."""
    texels = canvas.texels()
    texels[..., 3] = texels[..., 3] > .25
    return Texture(texels)


def folded_leaf(canvas: Canvas, base: ArrayLike, degrees: float, size: float,
                color: ArrayLike) -> None:
    outline = leaf(base, degrees, size)
    canvas.polygon(outline, floats(color) * .84)
    canvas.polygon(outline[:len(outline) // 2], color)


def spray(dark: Color, light: Color, count: int, leaf_size: float, seed: int) -> Canvas:
    """Leaves that point roughly away from the middle, the paler ones on top."""
    canvas, random = Canvas(SIZE, SIZE, (*mix(dark, light, .4), 0)), chance(seed)
    for share in steps(0, 1, count):
        angle = random.uniform(0, 360)
        base = polar(MIDDLE, np.sqrt(random.uniform()) * (SIZE / 2 - leaf_size - 2), angle)
        folded_leaf(canvas, base, angle + random.uniform(-60, 60),
                    leaf_size * random.uniform(.75, 1), mix(dark, light, share))
    return canvas


def leaves() -> Texture:
    return cut_out(spray((.16, .33, .13), (.46, .64, .24), 60, 38, 40))


def vine() -> Texture:
    return cut_out(spray((.24, .42, .16), (.58, .72, .3), 90, 28, 41))


def flowers() -> Texture:
    canvas, random = spray((.17, .35, .15), (.4, .58, .24), 60, 32, 42), chance(43)
    for head in polar(MIDDLE, 23 * np.sqrt(np.arange(10) + .3), np.arange(10) * 137.5):
        for share in steps(0, 1, 14):
            canvas.polygon(circle(head + random.uniform(-11, 11, 2), 6.5),
                           mix((.95, .2, .4), (1, .6, .7), share))
    return cut_out(canvas)


def needles() -> Texture:
    dark, light = (.13, .26, .15), (.34, .48, .24)
    canvas, random = Canvas(SIZE, SIZE, (*mix(dark, light, .4), 0)), chance(44)
    for share in steps(0, 1, 330):
        y = random.uniform(34, SIZE)
        aside = random.uniform(-1, 1) * min(y - 30, 76, (SIZE - y) * 2 + 10)
        canvas.polygon(leaf((SIZE / 2 + aside, y), -90 + aside * .4 + random.uniform(-15, 15), 30,
                            .13), mix(dark, light, share))
    return cut_out(canvas)


def wisteria() -> Texture:
    """Three clusters that taper as they hang."""
    violet, lilac = (.48, .34, .76), (.87, .78, .98)
    canvas, random = Canvas(SIZE, SIZE, (*mix(violet, lilac, .5), 0)), chance(45)
    for x, top, drop in ((36, 22, 120), (98, 10, 172), (156, 34, 128)):
        for share in steps(0, 1, 130):
            down = random.uniform() ** 1.3
            center = (x + random.uniform(-22, 22) * (1.05 - down), top + drop * down)
            canvas.polygon(circle(center, 5.5 - 2.5 * down),
                           mix(violet, lilac, share * (1 - .6 * down)))
    return cut_out(canvas)
