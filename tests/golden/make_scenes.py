#!/usr/bin/env python3
"""Writes those files in scenes/ that are too regular to type: the textures and four OBJ files.

They are kept in the repository, so the suite does not depend on this script or on its libraries.
"""

from collections.abc import Callable, Sequence
from math import cos, hypot, pi, sin
from pathlib import Path

from PIL import Image

FOLDER = Path(__file__).parent / "scenes"
Vector = Sequence[float]
UNIT_SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


class Obj:
    """An OBJ file in the making. Each element brings its own vertices, by negative indices."""

    def __init__(self, name: str, purpose: str) -> None:
        self.path = FOLDER / name
        self.lines = [f"# {purpose}", "# Written by make_scenes.py.", "mtllib materials.mtl"]

    def add(self, keyword: str, *rows: Vector) -> None:
        for row in rows:
            self.lines.append(" ".join([keyword, *(f"{round(x, 4) + 0:.10g}" for x in row)]))

    def part(self, name: str, material: str) -> None:
        self.lines += [f"o {name}", f"usemtl {material}"]

    def element(self, keyword: str, points: Sequence[Vector], uvs: Sequence[Vector] = ()) -> None:
        self.add("v", *points)
        self.add("vt", *uvs)
        corners = (f"{i}/{i}" if uvs else f"{i}" for i in range(-len(points), 0))
        self.lines.append(" ".join([keyword, *corners]))

    def quad(self, corner: Vector, across: Vector, up: Vector, repeats: float = 1) -> None:
        points = [[c + u * a + v * b for c, a, b in zip(corner, across, up)]
                  for u, v in UNIT_SQUARE]
        self.element("f", points, [(u * repeats, v * repeats) for u, v in UNIT_SQUARE])

    def box(self, x: float, z: float, side: float) -> None:
        """A cube that stands on the floor, and has no bottom."""
        self.quad((x, 0, z + side), (side, 0, 0), (0, side, 0))
        self.quad((x + side, 0, z + side), (0, 0, -side), (0, side, 0))
        self.quad((x + side, 0, z), (-side, 0, 0), (0, side, 0))
        self.quad((x, 0, z), (0, 0, side), (0, side, 0))
        self.quad((x, side, z + side), (side, 0, 0), (0, 0, -side))

    def ring(self, centre: Vector, major: float, minor: float, columns: int, rows: int) -> None:
        """A torus, or with a `major` radius of 0 a sphere."""
        sweep = 2 * pi if major else pi
        for row in range(rows + 1):
            for column in range(columns + 1):
                turn, rise = 2 * pi * column / columns, sweep * (row / rows - 0.5)
                outward = (sin(turn), 0, cos(turn))
                normal = (cos(rise) * outward[0], sin(rise), cos(rise) * outward[2])
                self.add("v", [c + major * o + minor * n
                               for c, o, n in zip(centre, outward, normal)])
                self.add("vn", normal)
                self.add("vt", (column / columns, row / rows))
        first = -(rows + 1) * (columns + 1)
        for row in range(rows):
            for column in range(columns):
                corners = (first + (row + v) * (columns + 1) + column + u for u, v in UNIT_SQUARE)
                self.lines.append("f " + " ".join(f"{i}/{i}/{i}" for i in corners))

    def save(self) -> None:
        self.path.write_text("\n".join(self.lines) + "\n")


def still_life() -> None:
    obj = Obj("still-life.obj", "Something of each kind of opaque surface.")
    obj.part("floor", "chequer")
    obj.quad((-3, 0, 2), (6, 0, 0), (0, 0, -4), repeats=3)
    obj.part("wall", "studs")
    obj.quad((-3, 0, -2), (3.4, 0, 0), (0, 2.2, 0), repeats=2)
    obj.part("picture", "photograph")
    obj.quad((0.8, 0.4, -2), (2, 0, 0.4), (0, 1.6, 0))
    obj.part("crate", "letter")
    obj.box(-2.3, -0.3, 1.2)
    obj.part("ball", "gloss")
    obj.ring((0.1, 0.8, -0.1), 0, 0.8, 12, 8)
    obj.part("ring", "glow")
    obj.ring((0.2, 0.15, 1.35), 0.4, 0.15, 10, 5)
    obj.part("grille", "grille")
    obj.quad((1.3, 0, 1.2), (1.3, 0, -0.6), (0, 1.2, 0), repeats=2)
    obj.save()


def fill_rule() -> None:
    obj = Obj("fill-rule.obj", "Edges right through pixel centres and samples. A unit is a pixel.")

    def polygon(x: float, y: float, corners: Sequence[tuple[float, float]]) -> None:
        obj.element("f", [(x + 0.5 + dx, y + 0.5 + dy, 0) for dx, dy in corners])

    # The eight octants of a square, apart and then touching, wound either way.
    rim = [(14, 0), (14, 14), (0, 14), (-14, 14), (-14, 0), (-14, -14), (0, -14), (14, -14)]
    for i, (a, b) in enumerate(zip(rim, rim[1:] + rim[:1])):
        obj.part(f"octant-{i}", ("red", "green", "blue", "yellow")[i % 4])
        polygon(22 + (a[0] + b[0]) // 7, 98 + (a[1] + b[1]) // 7, [(0, 0), a, b])
        polygon(62, 98, [(0, 0), a, b])
        polygon(98, 98, [(0, 0), b, a])
        # In glass, a pixel that is drawn twice or not at all shows as a seam.
        obj.part(f"glass-octant-{i}", "blue-glass")
        polygon(136, 98, [(0, 0), a, b])
    # Every sample of the standard patterns lies on a sixteenth of a pixel.
    obj.part("sixteenths", "white")
    for i in range(16):
        polygon(4 + 9 * i + i / 16, 66 + i / 16, [(0, 0), (6, 0), (6, 6), (0, 6)])
        polygon(7 + 9 * i + i / 16, 55, [(0, 0), (3, 3), (0, 6), (-3, 3)])
    # The same again, too long for the rasterizer's shortcut for small triangles.
    obj.part("long-sixteenths", "blue")
    for i in range(16):
        x, y = 4 + 38 * (i % 4) + i / 16, 25 + 4 * (i // 4) + i / 16
        polygon(x, y, [(0, 0), (34, 0), (34, 2), (0, 2)])
    # One step of the snapping grid to either side of the centres, and less than half a step.
    obj.part("near-misses", "yellow")
    for i, nudge in enumerate((-1 / 256, -1 / 1024, 0, 1 / 1024, 1 / 256)):
        polygon(4 + 9 * i + nudge, 43 + nudge, [(0, 0), (6, 0), (6, 6), (0, 6)])
    obj.part("specks", "green")
    for i in range(24):
        polygon(54 + 4 * i, 46, [(0, 0), rim_point(i, 0.5), rim_point(i + 7, 0.5)])
    obj.part("slivers", "red")
    for i in range(4):
        polygon(4, 3 + 4 * i, [(0, 0), (150, 2 * i), (150, 2 * i + 1)])
    obj.save()


def rim_point(step: int, radius: float) -> tuple[float, float]:
    """One of 24 points around a circle."""
    return radius * cos(step * pi / 12), radius * sin(step * pi / 12)


def wires() -> None:
    obj = Obj("wires.obj", "Lines in all directions and a spiral of points, through a plate.")
    obj.part("plate", "blue")
    obj.quad((-0.6, -0.6, 0), (1.2, 0, 0), (0, 1.2, 0))
    obj.part("spokes", "yellow")
    for i in range(24):
        obj.element("l", [(*rim_point(i, 0.15), 0.3), (*rim_point(i, 1.1), -0.5)])
    obj.part("spiral", "white")
    obj.element("p", [(*rim_point(i, 0.3 + i / 70), 0.6 - i / 60) for i in range(72)])
    obj.save()


def ball() -> None:
    obj = Obj("ball.obj", "A sphere of radius 1.")
    obj.part("ball", "gloss")
    obj.ring((0, 0, 0), 0, 1, 12, 8)
    obj.save()


def texture(name: str, width: int, height: int, color: Callable[[int, int], Vector]) -> None:
    levels = bytes(round(c) for y in range(height) for x in range(width) for c in color(x, y))
    mode = "RGBA" if len(color(0, 0)) == 4 else "RGB"
    Image.frombytes(mode, (width, height), levels).save(FOLDER / name)


def chequer(x: int, y: int) -> Vector:
    if x == 0:
        return 200, 40, 40
    return (235, 230, 215) if (x // 16 + y // 16) % 2 else (70, 90, 110)


def letter(x: int, y: int) -> Vector:
    """An F, which shows any flip or turn."""
    inked = 3 <= y < 18 and 4 <= x < (16 if y < 6 else 13 if 9 <= y < 12 else 7)
    return (30, 30, 60) if inked else (240, 120 + 5 * y, 40 + 4 * x)


def stud(x: int, y: int) -> Vector:
    nx, ny = (x - 15.5) / 16, (15.5 - y) / 16
    normal = (nx, ny, (1 - nx * nx - ny * ny) ** 0.5) if hypot(nx, ny) < 0.75 else (0, 0, 1)
    return [127.5 * (n + 1) for n in normal]


def textures() -> None:
    texture("chequer.png", 32, 32, chequer)
    texture("letter.png", 19, 21, letter)
    texture("studs.png", 32, 32, stud)
    texture("stripes.png", 8, 8, lambda x, y: [255 * (y // 2 % 2)] * 3)
    texture("grille.png", 16, 16, lambda x, y: (60, 170, 90, 255 * (hypot(x - 7.5, y - 7.5) > 6)))
    texture("photograph.jpg", 45, 35,
            lambda x, y: (255, 220, 90) if hypot(x - 30, y - 10) < 7 else (5 * y, 110, 250 - 6 * y))


if __name__ == "__main__":
    for make in still_life, fill_rule, wires, ball, textures:
        make()
