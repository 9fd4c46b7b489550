"""Drawing flat shapes with smooth edges."""

import numpy as np
from numpy.typing import ArrayLike
from PIL import Image, ImageDraw

from .arrays import Floats, cos, floats, sin, stack, steps

OVERSAMPLING = 4


class Canvas:
    """Coordinates are texels from the top left corner. Colours may have an alpha."""

    def __init__(self, width: int, height: int, background: ArrayLike) -> None:
        size = (width * OVERSAMPLING, height * OVERSAMPLING)
        self.image = Image.new("RGBA", size, self.ink(background))
        self.draw = ImageDraw.Draw(self.image)

    @staticmethod
    def ink(color: ArrayLike) -> tuple[int, int, int, int]:
        red, green, blue, alpha, *_ = (int(255 * min(c, 1)) for c in [*floats(color), 1])
        return red, green, blue, alpha

    @staticmethod
    def path(points: ArrayLike) -> list[tuple[int, int]]:
        return [(round(x), round(y)) for x, y in floats(points) * OVERSAMPLING]

    def line(self, points: ArrayLike, color: ArrayLike, width: float) -> None:
        self.draw.line(self.path(points), self.ink(color), round(width * OVERSAMPLING), "curve")

    def polygon(self, points: ArrayLike, color: ArrayLike) -> None:
        self.draw.polygon(self.path(points), self.ink(color))

    def texels(self) -> Floats:
        """Channels are averaged apart, so the background's colour survives under alpha 0."""
        fine = floats(np.asarray(self.image)) / 255
        rows, columns = (side // OVERSAMPLING for side in fine.shape[:2])
        return floats(fine.reshape(rows, OVERSAMPLING, columns, OVERSAMPLING, 4).mean(axis=(1, 3)))


def polar(center: ArrayLike, radius: ArrayLike, degrees: ArrayLike) -> Floats:
    return floats(center) + stack(floats(radius) * cos(degrees), floats(radius) * sin(degrees))


def circle(center: ArrayLike, radius: float) -> Floats:
    return polar(center, radius, steps(0, 360, 32))


def star(center: ArrayLike, outer: float, inner: float, points: int) -> Floats:
    return polar(center, np.resize([outer, inner], 2 * points + 1), steps(0, 360, 2 * points))


def leaf(base: ArrayLike, degrees: float, size: float, plumpness: float = .24) -> Floats:
    """A pointed outline, whose first half is one side of the midrib."""
    along = np.concatenate([steps(0, 1, 8), steps(1, 0, 8)])
    aside = plumpness * sin(180 * along**.85) * np.repeat([1, -1], 9)
    return polar(polar(base, along * size, degrees), aside * size, degrees + 90)
