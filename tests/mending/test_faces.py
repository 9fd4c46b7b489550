"""Doubled faces, winding, normals and decals: each against a clean twin."""

import unittest

import numpy as np
from untidy import HEAD_ON, SMALL, MendingTest, ball, faces, reverse, vertices

PAINTS = "newmtl red\nKd 1 0 0\nnewmtl white\nKd 1 1 1\nnewmtl blue\nKd 0 0 1\n"
RED, WHITE, BLUE = [255, 0, 0], [255, 255, 255], [0, 0, 255]
SQUARE = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]], float)
BOX = [(0, 1, 2, 3), (1, 5, 6, 2), (5, 4, 7, 6), (4, 0, 3, 7), (3, 2, 6, 7), (4, 5, 1, 0)]
SLANT = np.array([[2, -1, 2], [2, 2, -1], [-1, 2, 2]]) / 3  # a rotation
FLAT = SMALL + " --shading unlit --aa 1"


def square(material, corners, decimals=6, order="f -4 -3 -2 -1\n"):
    return f"usemtl {material}\n" + vertices(corners, decimals=decimals) + order


class FacesTest(MendingTest):
    def model(self, text, name="model.obj"):
        self.write("paints.mtl", PAINTS)
        self.write(name, "mtllib paints.mtl\n" + text)
        return name

    def assert_like(self, untidy, clean, options=""):
        """The first is drawn as the second, and is not under --literal."""
        wanted = self.render(self.model(clean), SMALL, options, "--literal")
        name = self.model(untidy)
        self.assertLessEqual(self.differing(self.render(name, SMALL, options), wanted), 10)
        self.assertGreater(self.differing(self.render(name, SMALL, options, "--literal"), wanted),
                           50)

    def test_a_clean_model_is_left_alone(self):
        points, triangles = ball()
        for text in (vertices(points) + faces(triangles),
                     vertices(points) + faces(reverse(triangles)),
                     vertices(points) + vertices(points, "vn") + faces(triangles,
                                                                       corner="{0}//{0}"),
                     square("white", SQUARE) + square("red", SQUARE / 2 + [0, 0, 0.001])):
            self.assertEqual(self.mended(self.model(text)), "")

    def test_doubled_faces_show_the_side_toward_the_eye(self):
        points, triangles = ball()
        clean = vertices(points) + "s 1\nusemtl red\n" + faces(triangles)
        for back in (faces(reverse(triangles)),
                     vertices(points) + faces(reverse(triangles), len(points) + 1)):
            self.assert_like(clean + "usemtl white\n" + back, clean)
        self.assertIn(f"({2 * len(triangles)} triangles)", self.mended("model.obj"))
        inside = self.render("model.obj", FLAT, "--eye 0,0,0.2 --target 0,0,-1")
        self.assertTrue((inside[..., :3] == WHITE).all())

    def test_doubled_faces_are_smoothed_side_by_side(self):
        points, triangles = ball()
        clean = vertices(points) + faces(triangles)
        self.assert_like(clean + faces(reverse(triangles)), clean, "--normals smooth")
        self.assertEqual(self.differing(self.render("model.obj", SMALL),
                                        self.render(self.model(clean), SMALL)), 0)

    def test_the_other_side_may_be_cut_otherwise(self):
        for bend in (0, 0.2, -0.2):
            corners = vertices(SQUARE + [[0, 0, bend], [0, 0, 0], [0, 0, 0], [0, 0, 0]])
            name = self.model(corners + "usemtl red\nf 1 2 3\nf 1 3 4\n"
                              "usemtl blue\nf 4 2 1\nf 4 3 2\n")
            for z, color in ((4, RED), (-4, BLUE)):
                frame = self.render(name, FLAT, f"--eye 0.3,0.2,{z} --target 0,0,0 --fov 15")
                self.assertTrue((frame[..., :3] == color).all(), (bend, z))

    def test_a_doubled_surface_of_bent_quads_does_not_shade_itself(self):
        grid = [[x / 4, y / 4, -x * y / 40] for x in range(-4, 5) for y in range(-4, 5)]
        quads = np.array([[i, i + 9, i + 10, i + 1] for i in range(72) if i % 9 < 8])
        clean = vertices(grid) + "usemtl red\n" + faces(quads[:, :3]) + faces(quads[:, [0, 2, 3]])
        back = "usemtl blue\n" + faces(quads[:, [3, 1, 0]]) + faces(quads[:, [3, 2, 1]])
        self.assert_like(clean + back, clean, "--eye 0,1,3 --shadows")

    def test_the_other_side_may_differ_in_its_normals_alone(self):
        name = self.model(vertices(SQUARE) + "vn 0 0 1\nvn 0 0 -1\n"
                          "usemtl red\nf 1//1 2//1 3//1 4//1\nusemtl blue\nf 1//2 2//2 3//2 4//2\n")
        for z, color in ((4, RED), (-4, BLUE)):
            self.assert_near(self.render(name, FLAT, f"--eye 0,0,{z}")[36, 48, :3], color)

    def test_doubled_faces_are_found_in_a_large_mesh(self):
        points, triangles = ball(100, 140)
        self.write("large.obj", vertices(points) + faces(triangles) + faces(reverse(triangles)))
        self.assertIn(f"({2 * len(triangles)} triangles)", self.mended("large.obj"))

    def test_a_floor_is_not_the_other_side_of_a_box(self):
        corners = np.concatenate([SQUARE / 2 + [0, 0, 1], SQUARE / 2])
        name = self.model("usemtl red\n" + vertices(corners) + faces(BOX) + square("white", SQUARE))
        self.assertEqual(self.mended(name), "")

    def test_mixed_winding_is_made_to_agree(self):
        points, triangles = ball()
        mixed = [face if i % 3 == 0 else face[::-1] for i, face in enumerate(triangles)]
        for options in ("", "--cull back", "--normals smooth"):
            self.assert_like(vertices(points) + faces(mixed), vertices(points) + faces(triangles),
                             options)

    def test_winding_and_normals_that_disagree_both_come_to_face_out(self):
        points, triangles = ball()

        def text(normals, polygons):
            return vertices(points) + vertices(normals, "vn") + faces(polygons, corner="{0}//{0}")

        mixed = [face[::-1] if i % 2 else face for i, face in enumerate(triangles)]
        for untidy in (text(points, reverse(triangles)), text(-points, triangles),
                       text(points, mixed)):
            self.assert_like(untidy, text(points, triangles), "--cull back")

    def test_stray_inward_normals_are_turned(self):
        points, triangles = ball()
        signs = np.where(np.arange(len(points)) % 3, 1, -1)[:, None]
        self.assert_like(*(vertices(points) + vertices(normals, "vn")
                           + faces(triangles, corner="{0}//{0}")
                           for normals in (points * signs, points)))

    def assert_shows(self, flush, lifted, color, views):
        for view in views:
            shown = [(self.render(self.model(text), FLAT, view)[..., :3] == color).all(axis=2).sum()
                     for text in (flush, lifted)]
            self.assertGreater(shown[1], 10)
            self.assertGreaterEqual(shown[0], 0.96 * shown[1], view)

    def test_a_decal_shows_whole_at_any_scale_and_slant(self):
        for scale, decimals, order in ((1, 6, "f -4 -3 -2 -1\n"), (0.1, 4, "f -4 -3 -2 -1\n"),
                                       (500, 3, "f -1 -2 -3 -4\n")):
            def text(lift):
                sign = (SQUARE * [0.4, 0.3, 0] + [0.13, 0.21, lift]) @ SLANT * scale
                return (square("red", sign, decimals, order)
                        + square("white", SQUARE @ SLANT * scale, decimals))

            eyes = np.array([[0, 0, 3], [2.5, 1, 1.2]]) @ SLANT * scale
            self.assert_shows(text(0), text(0.01), RED,
                              [f"--eye {x},{y},{z} --target 0,0,0" for x, y, z in eyes])

    def test_decals_stack_by_their_size_however_the_wall_is_cut(self):
        wall = "".join(square("white", SQUARE / 8 + [x / 8, y / 8, 0])
                       for x in range(-7, 8, 2) for y in range(-7, 8, 2))
        name = self.model(square("blue", SQUARE * 0.3) + square("red", SQUARE * 0.7) + wall)
        wanted = np.full((20, 20, 3), WHITE)
        wanted[3:17, 3:17] = RED
        wanted[7:13, 7:13] = BLUE
        self.assert_same(self.render(name, HEAD_ON, "--size 20x20 --shading unlit")[..., :3],
                         wanted)

    def test_what_stands_just_off_a_decal_stays_in_front_of_it(self):
        name = self.model(square("white", SQUARE) + square("red", SQUARE * 0.7)
                          + square("blue", SQUARE * 0.3 + [0, 0, 0.001]))
        frame = self.render(name, HEAD_ON, "--size 20x20 --shading unlit")
        self.assert_same(frame[10, [1, 5, 10], :3], [WHITE, RED, BLUE])

    def test_a_line_in_a_face_shows_whole(self):
        def text(lift):
            ends = [[x, y, lift] for x in (-0.5, 0, 0.5) for y in (-0.9, 0.9)]
            return "usemtl red\n" + vertices(ends) + "l 1 2\nl 3 4\nl 5 6\n" + square("white",
                                                                                      SQUARE)

        self.assert_shows(text(0), text(0.1), RED, ["--eye 2,1,2.5 --target 0,0,0"])

    def test_the_normals_of_a_cloud_light_its_points(self):
        name = self.model("v -1 0 0\nvn 0 0 1\nv 1 0 0\nvn 0.8 0 0.6\n")
        frame = self.render(name, HEAD_ON, "--size 32x16 --point-size 4 --sun 0,0,1 --ambient 0")
        self.assert_near([frame[8, 8, 0], frame[8, 24, 0]], [204, 162])  # 0.8 grey, times 1 and 0.6


if __name__ == "__main__":
    unittest.main()
