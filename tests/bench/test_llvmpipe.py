"""rastrum-llvmpipe, which is the program under test here."""

import unittest

import numpy as np
from PIL import Image

from program import ProgramTest

SCENE = """mtllib panels.mtl
v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nv -2 -2 -1\nv 2 -2 -1\nv 0 2 -1
vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
usemtl front\nf 1/1 2/2 3/3 4/4
usemtl back\nf 5 7 6
"""
PATH = "0  1 1 4  0 0 0\n1  -2 0.5 3  0 0 0\n"
RACE = "panels.obj --path walk.path --size 96x64 --repeat 1"


class Race(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("panels.obj", SCENE)
        self.write("walk.path", PATH)
        self.front("Kd 1 0 0")
        y, x = np.mgrid[:16, :16]
        self.texture("ramp.png", 100 + 8 * x, 100 + 8 * y, 200 + 0 * x)
        self.texture("hole.png", 100 + 8 * x, 200 + 0 * x, 100 + 8 * y, 255 * (y > 5))

    def texture(self, name, *channels):
        Image.fromarray(np.dstack(channels).astype(np.uint8)).save(self.folder / name)

    def front(self, material):
        self.write("panels.mtl", f"newmtl back\nKd 0.2 0.4 0.9\nnewmtl front\n{material}\n")

    def test_both_times_are_reported(self):
        report = self.json(RACE, "-o gl%d.png")
        self.assertEqual(report["frames"], 2)
        self.assertIn("llvmpipe", report["driver"])
        np.testing.assert_allclose(report["ratio"], report["llvmpipe_ms"] / report["rastrum_ms"])
        self.assertEqual(list(self.picture("gl1.png")[32, 48, 1:]), [0, 0, 255])

    def test_the_pictures_match(self):
        for material, options in (
                ("map_Kd ramp.png", "--shading unlit"), ("map_Kd hole.png", "--cull back"),
                ("Kd 0.5 0.5 0.5\nKs 1 1 1\nNs 8\nnorm ramp.png", "--ortho 4"),
                ("Kd 0 0 0\nKe 1 1 1\nmap_Ke -s 0.5 0.5 -o 0.2 0.2 ramp.png", "--aa 4"),
                ("Kd 1 1 0\nd 0.4", "--background 0,0.5,0")):
            self.front(material)
            psnr = self.json(RACE, options)["worst_psnr"]
            self.assertGreater(psnr or np.inf, 36, material)

    def test_a_mismatch_shows(self):
        self.write("panels.obj", SCENE + "l 1 5 3 6\n")
        self.assertLess(self.json(RACE, "--line-width 8")["worst_psnr"], 30)

    def test_what_cannot_match_is_refused(self):
        for option in ("--shadows", "--shading wireframe", "--sweep isa"):
            self.refused(RACE, option, naming=option.split()[0])


if __name__ == "__main__":
    unittest.main()
