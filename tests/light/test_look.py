"""The look's options, from the command line and from scene files."""

import unittest

from program import SQUARE, ProgramTest

FRONT = "--size 16x16 --eye 0,0,3 --ortho 4 --aa 1 --no-shadows"

# Closed, four units wide, and facing inward.
ROOM = "".join(f"v {x} {y} {z}\n" for x in (-2, 2) for y in (0, 2.5) for z in (-2, 2)) + (
    "f 3 4 2 1\nf 6 8 7 5\nf 2 6 5 1\nf 7 8 4 3\nf 5 7 3 1\nf 4 8 6 2\n")


def radiance(left, right):
    """An .hdr file whose halves, toward -Z and +Z, have those levels in 256ths."""
    row = b"".join(bytes([level] * 3 + [128]) for level in [left] * 2 + [right] * 2)
    return b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" + row * 2


def srgb(linear):
    return 255 * (1.055 * linear ** (1 / 2.4) - 0.055)


class LookTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("square.obj", SQUARE)

    def test_given_options_win_over_the_studio(self):
        plain = ("--shading phong --tone-map none --background sky --floor none --ambient 0.3 "
                 "--no-ambient-occlusion --no-auto-exposure --sun-angle 0")
        self.assert_same(self.render("square.obj --look studio", FRONT, plain),
                         self.render("square.obj --ambient 0.3", FRONT))

    def test_a_few_points_and_lines_stand_out_in_the_studio(self):
        def dark_pixels(name, options=""):
            picture = self.render(name, FRONT, "--look studio --floor none", options)
            return (picture[..., :3].max(axis=2) < 160).sum()
        self.write("point.obj", "v 0 0 0\np 1\n")
        self.assertEqual(dark_pixels("point.obj"), 6 * 6)
        self.assertEqual(dark_pixels("point.obj", "--point-size 2"), 2 * 2)
        self.write("line.obj", "v -1 0.1 0\nv 1 0.1 0\nl 1 2\n")
        self.assertEqual(dark_pixels("line.obj"), 8)

    def test_an_environment_takes_the_place_of_the_default_lights(self):
        for shading in "phong", "gouraud", "pbr":
            picture = self.render(f"square.obj --environment none --shading {shading}", FRONT)
            self.assertEqual(list(picture[8, 8]), [0, 0, 0, 255])

    def test_a_scene_file_has_an_environment_and_a_mirror(self):
        self.write("set/halves.hdr", radiance(32, 128))
        self.write("set/mirror.ini", "environment = halves.hdr\nshading = pbr\n"
                   "background = environment\n[material chrome]\nmetallic = 1\nroughness = 0\n"
                   "[node]\nmesh = ../square.obj\nmaterial = chrome\n")
        picture = self.render("set/mirror.ini", FRONT)
        self.assertAlmostEqual(picture[8, 8, 0], srgb(1 / 2), delta=1.5)
        self.assertAlmostEqual(picture[0, 0, 0], srgb(1 / 8), delta=1.5)
        turned = self.render("set/mirror.ini --environment-turn 180 --exposure -1", FRONT)
        self.assertAlmostEqual(turned[8, 8, 0], srgb(1 / 16), delta=1.5)

    def test_a_bad_environment_is_named(self):
        self.write("broken.hdr", radiance(1, 1)[:-5])
        for name in "missing.hdr", "broken.hdr":
            self.refused(f"render square.obj -o a.png --environment {name}", naming=name)

    def test_scene_lights_can_be_switched_off(self):
        self.write("lit.ini", "[light]\ncolor = 1,0,0\ndirection = 0,0,-1\n"
                   "[node]\nmesh = square.obj\n")
        self.assertEqual(list(self.render("lit.ini --ambient 0", FRONT)[8, 8]), [204, 0, 0, 255])
        self.assert_same(self.render("lit.ini --no-scene-lights", FRONT),
                         self.render("square.obj", FRONT))

    def test_a_dark_room_is_exposed_for_from_inside_only(self):
        self.write("room.mtl", "newmtl walls\nKd 0.35 0.35 0.35\n")
        self.write("room.obj", "mtllib room.mtl\nusemtl walls\n" + ROOM)

        def gain(eye):
            common = (f"room.obj --size 8x8 --eye {eye} --target 0,1,-2 --look studio "
                      "--no-ambient-occlusion --no-shadows")
            return (self.render(common) - self.render(common, "--no-auto-exposure"))[4, 4, 1]
        self.assertGreater(gain("0,1,1"), 40)
        self.assertEqual(gain("0,1,12"), 0)


if __name__ == "__main__":
    unittest.main()
