"""What exporters mean by their materials, and the rarer parts of MTL."""

import unittest

import numpy as np
from PIL import Image
from untidy import CARD, HEAD_ON, MendingTest, ball, faces, vertices

BLENDER = "# Blender 4.1.0 MTL File: 'None'"
UNLIT = HEAD_ON + " --size 8x8 --shading unlit"
STONE = [200, 180, 150]
POINTS, TRIANGLES = ball()
BALL = (vertices(POINTS) + vertices(POINTS, "vn") + "vt 0.5 0.5\n"
        + faces(TRIANGLES, corner="{0}/1/{0}"))
SUNLIT = HEAD_ON + " --size 64x64 --sun 0,0,1 --ambient 0 --background black"


class DialectsTest(MendingTest):
    def color(self, name, *options):
        return self.render(name, UNLIT, *options)[4, 4, :3]

    def test_blender_colours_are_linear(self):
        for header in (BLENDER, "# Blender MTL File: 'a.blend'\n# Material Count: 1"):
            name = self.card("Kd 0.214 0.051 1", header=header)
            self.assert_near(self.color(name), [128, 64, 255])
        self.assert_near(self.color(name, "--literal"), [55, 13, 255])
        self.assertIn("Blender", self.mended(name))
        self.assertEqual(self.mended(name, "--literal"), "")

    def test_a_model_names_the_exporter_where_its_library_does_not(self):
        name = self.card("Kd 0.214 0.214 0.214")
        self.write(name,
                   "# Blender v2.79 (sub 0) OBJ File: ''\n" + (self.folder / name).read_text())
        self.assert_near(self.color(name), [128] * 3)

    def test_a_passing_word_names_no_exporter(self):
        self.assert_near(self.color(self.card("Kd 0.2 0.2 0.2",
                                              header="# a kitchen blender model")), [51] * 3)

    def test_a_texture_replaces_a_filler(self):
        self.save("stone.png", [[STONE]])
        for header, kd in ((BLENDER, "0.8 0.1 0.1"), ("# https://github.com/mikedh/trimesh", "0.4"),
                           ("#\n# Wavefront material file\n# Converted by Meshlab Group",
                            "0.752941"),
                           ("# \n# Created with AliceVision", "0.6"),
                           ("# File produced by Open Asset Import Library", "0.600000024"),
                           ("# 3ds Max Wavefront OBJ Exporter v0.97b", "0.588")):
            self.assert_near(self.color(self.card(f"Kd {kd}\nmap_Kd stone.png", header=header)),
                             STONE)

    def test_a_tint_that_is_meant_stays(self):
        self.save("white.png", [[[255] * 3]])
        for header, kd in (("", [0.4] * 3), ("# https://github.com/mikedh/trimesh", [1, 0.4, 0])):
            name = self.card("Kd {} {} {}\nmap_Kd white.png".format(*kd), header=header)
            self.assert_near(self.color(name), np.multiply(kd, 255))

    def highlight(self, statements, *options, header=""):
        """The pixels of a black ball that have over half of its brightest light."""
        name = self.card("Kd 0.01\n" + statements, BALL, header)
        red = self.render(name, SUNLIT, *options)[..., 0]
        return int((red > max(red.max() / 2, 10)).sum())

    def test_no_exponent_bleaches_nothing(self):
        self.assertEqual(self.highlight("Ks 1 1 1\nNs 0"), 0)
        self.assertTrue(0 < self.highlight("Ks 1 1 1") < 200)
        self.assertGreater(self.highlight("Ks 1 1 1\nNs 0", "--literal"), 2000)

    def test_roughness_widens_the_highlight(self):
        self.save("glossy.png", [[60]])
        self.save("rough.png", [[170]])
        for shading in ("--shading phong", "--shading pbr"):
            for glossy, rough, header in (("Pr 0.25", "Pr 0.7", ""),
                                          ("map_Pr glossy.png", "map_Pr rough.png", ""),
                                          ("map_Ns glossy.png", "map_Ns rough.png", BLENDER)):
                sizes = [self.highlight("Ks 0.5\n" + line, shading, header=header)
                         for line in (glossy, rough)]
                self.assertTrue(0 < 2 * sizes[0] < sizes[1], (shading, glossy, sizes))

    def test_a_metal_has_no_diffuse_light(self):
        self.save("white.png", [[255]])
        for statements, header in (("Pr 0.2\nPm 1", ""), ("Pr 0.2\nmap_Pm white.png", ""),
                                   ("Ns 640\nKa 1 1 1\nillum 3", BLENDER), ("Pr 0.2\nPm 0", "")):
            name = self.card("Kd 1 1 1\n" + statements, BALL, header)
            aside = self.render(name, SUNLIT, "--shading pbr")[32, 12, 0]
            self.assertEqual(aside > 100, statements.endswith("Pm 0"), (statements, aside))

    def test_imfchan_chooses_a_channel(self):
        self.save("mask.png", [[[255, 0, 0, 0], [0, 255, 0, 0], [0, 0, 255, 0], [0, 0, 0, 255]]])
        for letter, column in zip("rgbm", range(4)):
            frame = self.render(self.card(f"map_d -imfchan {letter} mask.png"), HEAD_ON,
                                "--size 4x4 --filter nearest --aa 1 --background transparent")
            self.assert_same(frame[2, :, 3], 255 * np.eye(4)[column])

    def test_each_udim_tile_has_its_own_picture(self):
        model = CARD.replace("f 1/1 2/2 3/3 4/4",
                             "vt 2 1\nvt 3 1\nvt 3 2\nf 1/1 3/3 4/4\nf 1/5 2/6 3/7")
        for token, names in (("<UDIM>", ("1001", "1013")), ("<UVTILE>", ("u1_v1", "u3_v2"))):
            self.save(f"skin.{names[0]}.png", [[[255, 0, 0]]])
            self.save(f"skin.{names[1]}.png", [[[0, 0, 255]]])
            frame = self.render(self.card(f"map_Kd skin.{token}.png", model), UNLIT, "--strict")
            self.assert_same(frame[[1, 6], [1, 6], :3], [[255, 0, 0], [0, 0, 255]])

    def test_a_16_bit_slope_has_no_terraces(self):
        ramp = np.tile(np.arange(64, dtype=np.uint16) * 32, (64, 1))  # one byte in eight texels
        Image.fromarray(ramp).save(self.folder / "ramp.png")
        frame = self.render(self.card("bump -bm 100 ramp.png"), HEAD_ON,
                            "--size 64x64 --shading normals")
        slope = 100 * 8 * 32 / 65535
        self.assert_near(frame[32, 4:60, 0], 127.5 * (1 - slope / np.hypot(1, slope)))
        self.write("set.ini", "[material m]\nnormal-map = ramp.png\n"
                   "[node]\nmesh = card.obj\nmaterial = m\n")
        self.assert_near(self.render("set.ini", HEAD_ON, "--size 64x64 --shading normals")
                         [32, 4:60, 0], 127.5 * (1 - slope / 100))


if __name__ == "__main__":
    unittest.main()
