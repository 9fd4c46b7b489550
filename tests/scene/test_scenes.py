"""Scene files and the built-in scene, through the program."""

import re
import unittest

import numpy as np
from PIL import Image
from program import SOURCE, SQUARE, ProgramTest

COURTYARD = SOURCE / "assets" / "courtyard"
# Ten pixels to a unit, with the origin in the middle.
PLAIN = "size = 80x80\neye = 0,0,9\ntarget = 0,0,0\northo = 8\naa = 1\nbackground = #000000\n"


class SceneFiles(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("square.obj", SQUARE)

    def test_time_picks_the_moment(self):
        self.write("a.ini", PLAIN + "[a]\nmesh = square.obj\nkey = 0\nkey = 2 position=3,0,0")
        for time, left in (0, 30), (1, 45), (5, 60):
            columns = np.nonzero(self.render(f"a.ini --shading unlit --time {time}")[40, :, 0])[0]
            self.assertEqual(list(columns), list(range(left, left + 20)))

    def test_a_camera_rides_with_its_parent(self):
        self.write("a.ini", "[a]\nmesh = square.obj\nkey = 0\nkey = 1 position=9,2,0\n"
                            "[camera chase]\nparent = a\nposition = 0,0,5\northo = 8")
        for time in 0, 1:
            picture = self.render(f"a.ini --camera chase --time {time} --size 80x80 --aa 1",
                                  "--background transparent")
            self.assert_same(np.argwhere(picture[..., 3])[[0, -1]], [(30, 30), (49, 49)])

    def test_normals_survive_mirroring_and_stretching(self):
        self.write("ramp.obj", "v -1 -1 1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 1\nvn 1 0 1\n"
                               "f 1//1 2//1 3//1 4//1")
        self.write("a.ini", PLAIN + "[a]\nmesh = ramp.obj\nscale = -2,1,1")
        normal = np.array((-1, 0, 2)) / 5 ** 0.5
        light = 1.055 * (normal @ (-0.6, 0, 0.8) * ((0.8 + 0.055) / 1.055) ** 2.4) ** (1 / 2.4)
        picture = self.render("a.ini --sun -3,0,4 --ambient 0 --cull back")
        self.assertAlmostEqual(picture[40, 40, 0], 255 * (light - 0.055), delta=1.5)

    def test_a_material_with_a_texture_and_a_coloured_light(self):
        Image.new("RGB", (2, 2), (255, 255, 0)).save(self.folder / "yellow.png")
        self.write("a.ini", PLAIN + "ambient = 0\n[a]\nmesh = square.obj\nmaterial = m\n"
                                    "[material m]\ntexture = yellow.png\n[light]\ncolor = 0,1,1")
        self.assert_same(self.render("a.ini")[40, 40], (0, 255, 0, 255))

    def test_ten_thousand_instances_count_their_mesh_each(self):
        nodes = (f"[n{i}]\nmesh = {'./' * (i % 2)}square.obj\nparent = n{i + 1}\n"
                 for i in range(10000))
        self.write("a.ini", "".join(nodes) + "[n10000]")
        self.assertEqual(self.json("info a.ini")["triangles"], 20000)

    def test_a_bad_option_names_its_line(self):
        self.write("a.ini", "version = 1\nfvo = 50\n[a]\nmesh = square.obj")
        self.refused("render a.ini -o a.png", naming=("a.ini:2", "fov"))

    def test_the_manual_s_example_draws(self):
        manual = (SOURCE / "docs" / "scenes.md").read_text(encoding="utf-8")
        self.write("orrery.ini", re.search(r"```ini\n(.*?)```", manual, re.DOTALL).group(1))
        self.write("ball.obj", SQUARE)
        start, later = (self.render("orrery.ini --strict --size 64x36 --time", time)
                        for time in "03")
        self.assertTrue((start != later).any())


class BuiltIn(ProgramTest):
    def test_it_is_the_scene_in_assets_and_lacks_nothing(self):
        options = "--size 96x54 --shadow-size 256 --strict"
        picture = self.render(options)
        self.assert_same(picture, self.render(COURTYARD / "courtyard.ini", options))
        self.assertGreater(len(np.unique(picture.reshape(-1, 4), axis=0)), 1000)

    def test_it_is_under_three_megabytes(self):
        self.assertLess(sum(path.stat().st_size for path in COURTYARD.iterdir()), 3_000_000)


if __name__ == "__main__":
    unittest.main()
