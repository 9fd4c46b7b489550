#!/usr/bin/env python3
"""Remakes the gallery in docs/cameras.md: its models, its pictures and its matrices.

    tools/camera_gallery.py build/src/cli/rastrum

In the page, each gallery is a comment that lists a name and options on each line. The table after
that comment is rewritten. The model is house.obj, unless the comment names another.
"""

import html
import json
import math
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Sequence

DOCS = Path(__file__).resolve().parents[1] / "docs"
FOLDER = DOCS / "cameras"
PICTURE = "--size 280x210"
GALLERY = re.compile(r"(<!-- gallery ?(\S*)\n(.*?)\n-->\n<table>\n).*?(</table>)", re.DOTALL)

Point = tuple[float, float, float]

COLORS = {
    "wall": "0.96 0.9 0.78", "roof": "0.8 0.33 0.22", "slate": "0.25 0.42 0.56",
    "wood": "0.45 0.28 0.16", "pane": "0.2 0.3 0.42", "light": "0.86 0.86 0.8",
    "dark": "0.5 0.62 0.46", "leaf": "0.27 0.52 0.25",
}


class Model:
    """The text of an OBJ file, built from convex solids."""

    def __init__(self) -> None:
        self.lines = ["# Made by tools/camera_gallery.py.", "mtllib house.mtl", "s off"]

    def loft(self, material: str, below: Sequence[Point], above: Sequence[Point]) -> None:
        """The solid between two rings, which run counter-clockwise as seen from `above`."""
        self.lines.append(f"usemtl {material}")
        self.lines += ["v {:.4g} {:.4g} {:.4g}".format(*point) for point in [*below, *above]]
        n = len(below)
        faces = [list(reversed(range(n))), list(range(n, 2 * n))]
        faces += [[i, (i + 1) % n, n + (i + 1) % n, n + i] for i in range(n)]
        self.lines += ["f " + " ".join(str(i - 2 * n) for i in face) for face in faces]

    def box(self, material: str, low: Point, high: Point) -> None:
        plan = [(low[0], low[2]), (low[0], high[2]), (high[0], high[2]), (high[0], low[2])]
        self.loft(material, [(x, low[1], z) for x, z in plan], [(x, high[1], z) for x, z in plan])

    def spire(self, material: str, foot: Point, radius: float, height: float, sides: int) -> None:
        angles = [math.tau * (side + 0.5) / sides for side in range(sides)]
        x, y, z = foot
        ring = [(x + radius * math.sin(a), y, z + radius * math.cos(a)) for a in angles]
        self.loft(material, ring, [(x, y + height, z)] * sides)

    def along_z(self, material: str, outline: Sequence[tuple[float, float]], back: float,
                front: float) -> None:
        self.loft(material, [(x, y, back) for x, y in outline], [(x, y, front) for x, y in outline])


def house() -> Model:
    """No two sides are alike, and most edges run along the axes, to show where they converge."""
    model = Model()
    for x in range(-4, 4):
        for z in range(-3, 3):
            model.box("light" if (x + z) % 2 else "dark", (x, -0.25, z), (x + 1, 0, z + 1))
    model.along_z("wall", [(-3, 0), (0, 0), (0, 2), (-1.5, 3.2), (-3, 2)], -2, 1.5)
    model.along_z("roof", [(-1.5, 3.2), (0.25, 1.8), (0.25, 2), (-1.5, 3.4)], -2.2, 1.7)
    model.along_z("roof", [(-3.25, 1.8), (-1.5, 3.2), (-1.5, 3.4), (-3.25, 2)], -2.2, 1.7)
    model.box("wood", (-2.5, 0, 1.5), (-1.7, 1.5, 1.55))
    model.box("pane", (-1.2, 0.7, 1.5), (-0.4, 1.5, 1.55))
    model.box("pane", (0, 0.7, 0.35), (0.05, 1.5, 1.15))
    for along in -1.4, 0.1:
        model.box("pane", (-3.05, 0.7, along), (-3, 1.5, along + 0.8))
    model.box("wall", (0, 0, -2), (2, 4, 0))
    model.spire("slate", (1, 4, -1), 1.65, 1.4, 4)
    for level in 0.7, 2.6:
        model.box("pane", (0.65, level, -2.05), (1.35, level + 0.9, 0.05))
        model.box("pane", (2, level, -1.35), (2.05, level + 0.9, -0.65))
    model.box("wood", (2.9, 0, 1.9), (3.1, 0.5, 2.1))
    model.spire("leaf", (3, 0.5, 2), 0.6, 1.5, 8)
    return model


def street() -> Model:
    """Blocks of houses along -Z. The first cross street hides a tree on either side."""
    model = Model()
    for x in range(-15, 15, 3):
        for z in range(-30, 15, 3):
            model.box("light" if (x + z) % 2 else "dark", (x, -0.25, z), (x + 3, 0, z + 3))
    for row, z in enumerate([9, 2, -12, -19, -26]):
        for column, x in enumerate([-13, -7, 3, 9]):
            height = 2.6 + (2 * row + column) % 3 * 0.7
            model.box("wall", (x, 0, z), (x + 4, height, z + 4))
            model.spire("slate" if (row + column) % 2 else "roof", (x + 2, height, z + 2), 3.1,
                        1.5, 4)
            for along in 0.6, 2.4:
                model.box("pane", (x - 0.05, 1, z + along), (x + 4.05, 2, z + along + 1))
                model.box("pane", (x + along, 1, z - 0.05), (x + along + 1, 2, z + 4.05))
    for x, leaves in (-7, "roof"), (7, "leaf"):
        model.box("wood", (x - 0.15, 0, -5.15), (x + 0.15, 0.8, -4.85))
        model.spire(leaves, (x, 0.8, -5), 1.1, 2.8, 8)
    model.box("wall", (-1.2, 0, -29.5), (1.2, 6, -27.1))
    model.spire("slate", (0, 6, -28.3), 2, 3, 4)
    return model


def run(program: Path, words: str) -> str:
    return subprocess.run([program, *words.split()], cwd=FOLDER, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def matrix_text(program: Path, model: str, options: str) -> str:
    """The view and projection matrices side by side; nothing where no matrix makes the picture."""
    if re.search("--fisheye|--panorama|sheet|--bend|--birds-eye", options):
        return ""
    trace = json.loads(run(program, f"trace {model} {PICTURE} {options} --point 0,0,0 --json"))
    pairs = zip(trace["matrices"]["view"], trace["matrices"]["projection"])
    rows = [" |".join("".join(f"{round(number, 2) + 0.0:7g}" for number in half) for half in pair)
            for pair in pairs]
    return f"\n{'view':>16}{'projection':>33}\n" + "\n".join(rows)


def table_row(program: Path, model: str, entry: str) -> str:
    name, options = entry.split(maxsplit=1)
    run(program, f"render {model} {PICTURE} {options} --small --quiet -o {name}.png")
    # An option stays on one line with its value.
    glued = re.sub(r"(--\S+) (?!--)", "\\1\0", f"rastrum render {model} {options} -o\0{name}.png")
    lines = textwrap.wrap(glued, 60, subsequent_indent="    ", break_on_hyphens=False,
                          break_long_words=False)
    text = " \\\n".join(lines).replace("\0", " ") + matrix_text(program, model, options)
    return (f'<tr><td><img src="cameras/{name}.png" alt="{name}"></td><td><pre>\n'
            f"{html.escape(text)}\n</pre></td></tr>\n")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    program = Path(sys.argv[1]).resolve()
    FOLDER.mkdir(exist_ok=True)
    for build in house, street:
        (FOLDER / f"{build.__name__}.obj").write_text("\n".join(build().lines) + "\n")
    (FOLDER / "house.mtl").write_text(
        "".join(f"newmtl {name}\nKd {color}\n" for name, color in COLORS.items()))

    def rewrite(match: re.Match[str]) -> str:
        model = match[2] or "house.obj"
        rows = [table_row(program, model, entry) for entry in match[3].splitlines()]
        return match[1] + "".join(rows) + match[4]

    page = DOCS / "cameras.md"
    page.write_text(GALLERY.sub(rewrite, page.read_text()))


if __name__ == "__main__":
    main()
