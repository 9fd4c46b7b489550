"""Painted, glazed and leaded patterns."""

from numpy.typing import ArrayLike

from .arrays import Floats, chance, floats, steps
from .canvas import Canvas, circle, leaf, polar, star
from .noise import Texture, clouds, lit

LAPIS, IVORY, GILT = (.17, .32, .6), (.95, .92, .83), (.95, .76, .33)


def rosette(canvas: Canvas, center: ArrayLike, radius: float, petals: int) -> None:
    for angle in steps(0, 360, petals)[:-1]:
        canvas.polygon(leaf(center, angle, radius, 2.1 / petals), IVORY)
    canvas.polygon(circle(center, radius * .27), GILT)


def relief(canvas: Canvas) -> Texture:
    """Whatever is pale stands out from the blue ground."""
    color = canvas.texels()[..., :3]
    return Texture(color, 2 * color[..., 0])


def frieze() -> Texture:
    """A vine that coils to one side and then the other."""
    canvas = Canvas(384, 112, LAPIS)
    t = steps(0, 1, 48)
    for coil in range(-1, 5):
        side, center = (-1) ** coil, (48 + 96 * coil, 56)
        angle, radius = side * (180 + 470 * t), 48 - 30 * t**.7
        canvas.line(polar(center, radius, angle), IVORY, 4.5)
        canvas.line(polar(center, 48 - 7 * steps(0, 1, 8)[::-1] * 2, side * steps(270, 360, 8)),
                    IVORY, 4.5)
        for turn in (215, 305, 410, 490):
            canvas.polygon(leaf(polar(center, 36, side * turn), side * (turn + 25), 27), GILT)
        rosette(canvas, center, 17, 6)
    return relief(canvas)


def majolica() -> Texture:
    canvas, center = Canvas(128, 128, LAPIS), (64, 64)
    canvas.line(circle(center, 58), (.25, .48, .27), 13)
    for angle in steps(0, 360, 12):
        canvas.polygon(circle(polar(center, 57, angle), 5), GILT)
    rosette(canvas, center, 42, 10)
    return relief(canvas)


def stars() -> Texture:
    size = 256
    canvas = Canvas(size, size, (.24, .42, .74))
    for row in range(4):
        for column in range(4):
            canvas.polygon(star((16 + 64 * column + 32 * (row % 2), 32 + 64 * row), 12, 4.5, 8),
                           (1, .86, .45))
    return Texture(lit(canvas.texels()[..., :3], .06 * clouds(size, 4, 30, .7)))


def stained_glass() -> Texture:
    """A lattice of diamonds in a border, under a rose. Its lead is opaque and its glass is not."""
    ruby, sapphire, amber, emerald = (.85, .14, .2), (.15, .36, .9), (1, .72, .2), (.15, .66, .42)
    pale = [(.86, .93, .9), (.98, .92, .7), (.7, .85, .96)]
    width, height, random = 160, 336, chance(31)
    canvas = Canvas(width, height, (*sapphire, .8))

    def piece(outline: Floats, color: ArrayLike, alpha: float = .82) -> None:
        canvas.polygon(outline, (*floats(color) * random.choice([.88, 1]), alpha))
        canvas.line([*outline, outline[0]], (.1, .09, .09), 2.2)

    for row in range(4, 15):
        for column in range(6):
            diamond = floats([(-16, 0), (0, -24), (16, 0), (0, 24)])
            jewel = row % 4 == 0 and column in (2, 3) or row % 4 == 1 and column == 2
            color = (ruby, amber)[row % 2] if jewel else pale[random.randint(3)]
            piece(diamond + (32 * column + 16 * (row % 2), 24 * row), color, .82 if jewel else .5)
    for row in range(3, 14):
        for x in (0, width - 18):
            piece(floats([(0, 0), (18, 0), (18, 24), (0, 24)]) + (x, 24 * row + 8),
                  (sapphire, ruby, sapphire, emerald)[row % 4])
    center = (width / 2, width / 2)
    for i, angle in enumerate(steps(0, 360, 16)[:-1]):
        piece(floats([center, *polar(center, 80, steps(angle, angle + 22.5, 2))]),
              (ruby, amber)[i % 2])
    piece(circle(center, 62), sapphire)
    for i, angle in enumerate(steps(0, 360, 8)[:-1]):
        piece(leaf(center, angle, 60, .22), (amber, emerald)[i % 2])
    piece(circle(center, 15), ruby)
    return Texture(canvas.texels())
