"""What the tests of mending share: small models, and ways to compare their pictures."""

import numpy as np
from PIL import Image
from program import ProgramTest

SMALL = "--size 96x72 --threads 1"
HEAD_ON = "--eye 0,0,5 --target 0,0,0 --ortho 2 --threads 1"
CARD = ("v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
        "f 1/1 2/2 3/3 4/4\n")


def vertices(points, keyword="v", decimals=6):
    return "".join(keyword + "".join(f" {x:.{decimals}f}" for x in at) + "\n" for at in points)


def faces(polygons, first=1, corner="{0}"):
    return "".join("f " + " ".join(corner.format(i + first) for i in polygon) + "\n"
                   for polygon in polygons)


def ball(rings=8, sectors=16):
    """The points of a unit sphere, and triangles that face out."""
    down, around = np.meshgrid(np.pi * np.arange(1, rings) / rings,
                               2 * np.pi * np.arange(sectors) / sectors, indexing="ij")
    belts = np.stack([np.sin(down) * np.cos(around), np.cos(down), np.sin(down) * np.sin(around)])
    points = np.concatenate([[[0, 1, 0], [0, -1, 0]], belts.reshape(3, -1).T])

    def at(ring, sector):
        if ring in (0, rings):
            return ring // rings
        return 2 + (ring - 1) * sectors + sector % sectors

    triangles = []
    for i in range(rings):
        for k in range(sectors):
            a, b, c, d = at(i, k), at(i, k + 1), at(i + 1, k + 1), at(i + 1, k)
            triangles += [face for face in ((a, b, c), (a, c, d)) if len(set(face)) == 3]
    return points, triangles


def reverse(polygons):
    return [polygon[::-1] for polygon in polygons]


class MendingTest(ProgramTest):
    def mended(self, name, *options):
        """The list of what was mended, as one text."""
        return "\n".join(self.json("info", name, *options)["mended"])

    def save(self, name, texels):
        Image.fromarray(np.asarray(texels, np.uint8)).save(self.folder / name)

    def card(self, statements, model=CARD, header=""):
        """Writes card.obj, with one material."""
        self.write("card.mtl", f"{header}\nnewmtl m\n{statements}\n")
        self.write("card.obj", "mtllib card.mtl\nusemtl m\n" + model)
        return "card.obj"

    def differing(self, first, second):
        return int((abs(first - second).max(axis=2) > 4).sum())

    def assert_near(self, actual, expected, tolerance=2):
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)
