"""The camera options and `rastrum trace`, from the command line."""

import json
import math
import unittest

import numpy as np
from numpy.testing import assert_allclose
from program import SQUARE, ProgramTest

PLAIN = "--size 160x120 --shading unlit --background 0,0,0"


def cube(centre, half):
    """An OBJ cube that can follow others in a file."""
    signs = [(x, y, z) for z in (-1, 1) for y in (-1, 1) for x in (-1, 1)]
    lines = ["v {} {} {}".format(*(np.add(centre, np.multiply(sign, half)))) for sign in signs]
    faces = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
    lines += ["f " + " ".join(str(corner - 8) for corner in face) for face in faces]
    return "\n".join(lines) + "\n"


class CameraTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("cube.obj", cube((0, 0, 0), 1))

    def trace(self, options, point="0.5,0.25,-1"):
        return self.json("trace cube.obj --size 400x200 --point", point, options)

    def eye(self, options):
        return np.linalg.inv(self.trace(options)["matrices"]["view"])[:3, 3]


class Trace(CameraTest):
    CAMERA = "--eye 1,2,3 --target 1,2,0 --fov 90 --near 1 --far 9"

    def test_every_coordinate_system(self):
        trace = self.trace(self.CAMERA, "3,3,-1")
        assert_allclose(trace["world"], [3, 3, -1])
        assert_allclose(trace["eye"], [2, 1, -4])
        assert_allclose(trace["clip"], [1, 1, 2.75, 4])
        assert_allclose(trace["ndc"], [0.25, 0.25, 0.6875])
        assert_allclose(trace["window"], [250, 75, 0.84375])
        self.assertEqual((trace["inside"], trace["clipped_by"]), (True, []))

    def test_clipped_points(self):
        trace = self.trace(self.CAMERA, "1,20,-9")
        self.assertEqual((trace["inside"], trace["clipped_by"]), (False, ["top", "far"]))
        self.assertEqual(self.trace(self.CAMERA, "1,2,3")["ndc"], [None] * 3)
        text = self.rastrum("trace cube.obj --point 1,2,3", self.CAMERA).stdout
        self.assertIn("clipped by: near", text)

    def test_the_way_back(self):
        ray = self.json("trace cube.obj --size 400x200 --eye 0,0,3 --fov 90 --pixel 225,100")
        assert_allclose(ray["direction"], np.array([1, 0, -4]) / math.sqrt(17), atol=1e-12)
        assert_allclose(ray["hit"], [0.5, 0, 1], atol=1e-6)

    def test_it_lands_on_a_drawn_marker(self):
        self.write("marker.obj", cube((0.4, 0.3, -0.2), 0.04))
        aimed = "--eye 1,1,2 --target 0,0,0 "
        for options in (aimed, aimed + "--viewport 30,10,100,90 --roll 30",
                        aimed + "--fisheye 120", aimed + "--view two-point",
                        "--view cabinet --target 0,0,0 --ortho 2",
                        "--pose 0,0,2,10,5,20 --intrinsics 150,160,70,55"):
            with self.subTest(options):
                light = self.render("marker.obj", PLAIN, options)[..., 1]
                rows, columns = np.indices(light.shape) + 0.5
                found = [np.average(columns, weights=light), np.average(rows, weights=light)]
                trace = self.json("trace marker.obj --point 0.4,0.3,-0.2", PLAIN, options)
                assert_allclose(trace["window"][:2], found, atol=0.3)

    def test_each_picture_of_several(self):
        left, right = self.trace("--eye 0,0,4 --stereo side-by-side", "0.5,0.5,0")["pictures"]
        assert_allclose(np.subtract(right["window"], left["window"]), [200, 0, 0], atol=1e-9)
        names = [picture["name"] for picture in self.trace("--sheet left,cabinet")["pictures"]]
        self.assertEqual(names, ["left", "cabinet"])


class Options(CameraTest):
    def assert_alike(self, first, *others):
        for other in others:
            with self.subTest(other):
                assert_allclose(self.trace(other)["clip"], self.trace(first)["clip"], atol=1e-9)

    def test_four_ways_to_one_placement(self):
        self.assert_alike("--eye 5,0,0", "--orbit 90,0,5", "--pose 5,0,0,90,0",
                          "--view-matrix 0,0,-1,0,0,1,0,0,1,0,0,-5,0,0,0,1")

    def test_five_ways_to_one_lens(self):
        planes = "--eye 0,0,5 --near 2 --far 6 "
        self.assert_alike(planes + "--fov 90", planes + "--focal-length 12",
                          planes + "--frustum -4,4,-2,2",
                          planes + "--intrinsics 100,100,199.5,99.5",
                          "--eye 0,0,5 --projection-matrix 0.5,0,0,0,0,1,0,0,0,0,-2,-6,0,0,-1,0")

    def test_oblique_by_name_and_by_number(self):
        self.assert_alike("--view cabinet", "--oblique 45", "--view front --oblique 45,0.5")
        self.assert_alike("--view cavalier --oblique 30", "--oblique 30,1")

    def test_straight_down(self):
        self.assert_alike("--eye 0,5,0", "--orbit 0,90,5 --up 0,1,0", "--pose 0,5,0,0,-90",
                          "--eye 0,5,0 --up 0,1,0 --view-up 0,0,-1")

    def test_a_box_is_a_window_on_the_world(self):
        self.write("square.obj", SQUARE)
        lit = self.render("square.obj", PLAIN, "--box 0,4,-1,2")[..., 0] > 0
        expected = np.zeros((120, 160), bool)
        expected[40:, :40] = True
        self.assert_same(lit, expected)

    def test_a_parallel_near_plane_may_be_zero(self):
        self.assertAlmostEqual(self.trace("--eye 0,0,1 --ortho 2 --near 0 --far 8")["window"][2],
                               0.25)

    def test_letterbox_bars(self):
        picture = self.render("cube.obj --size 160x120 --aspect 1:2 --fit letterbox")
        self.assert_same(np.flatnonzero(picture[..., :3].any(axis=(0, 2))), np.arange(50, 110))

    def test_a_fisheyes_rim_is_anti_aliased_with_the_rest(self):
        fisheye = "cube.obj --size 60x40 --eye 0,0,0.5 --fisheye 180 --background transparent"
        self.assertEqual(set(self.render(fisheye, "--aa 1")[..., 3].flat), {0, 255})
        alpha = self.render(fisheye, "--aa 4")[..., 3] / 255
        self.assertAlmostEqual(alpha.sum(), math.pi * 19.5**2, delta=3)

    def test_named_views_fill_the_frame(self):
        for view in "default", "top", "trimetric", "cavalier", "one-point", "three-point":
            for width, height in (200, 60), (60, 200):
                with self.subTest(view=view, width=width):
                    lit = self.render("cube.obj", PLAIN, f"--view {view} --size {width}x{height}")
                    rows, columns = np.nonzero(lit[..., 0])
                    span = rows if height < width else columns
                    assert_allclose([span.min(), span.max() + 1], [3, 57], atol=1)

    def test_the_command_line_overrides_a_scenes_camera(self):
        self.write("scene.ini", "eye = 0,0,9\nfov = 30\n[node box]\nmesh = cube.obj\n")
        for options in "--view top", "--orbit 10,20 --ortho 4":
            own = self.json("trace scene.ini --size 400x200 --point 0.5,0.25,-1", options)
            assert_allclose(own["clip"], self.trace(options)["clip"], atol=1e-9)

    def test_contradictions_name_both(self):
        for first, second in (("--fov 40", "--ortho 2"), ("--frustum -1,1,-1,1", "--fov 40"),
                              ("--view front", "--eye 1,2,3"), ("--view isometric", "--fov 40"),
                              ("--view two-point", "--ortho 2"), ("--orbit 0,0", "--eye 1,2,3"),
                              ("--view sheet", "--stereo anaglyph"), ("--path p", "--turntable"),
                              ("--view cabinet", "--oblique 30,1"), ("--frames 2", "--fps 2"),
                              ("--panorama", "--stereo left"), ("--view top", "--corner 1,1,1")):
            with self.subTest(first=first, second=second):
                self.refused("trace cube.obj --point 0,0,0", first, second,
                             naming=[first.split()[0], second.split()[0]])

    def test_bad_cameras(self):
        for options, words in (("--eye 1,2,3 --target 1,2,3", "eye is on the target"),
                               ("--eye 0,5,0 --up 0,1,0", "along the view"),
                               ("--near 5 --far 2", "near plane"), ("--near 0", "near plane"),
                               ("--fov 180", "fov"), ("--fov 0", "--fov"), ("--ortho 0", "--ortho"),
                               ("--ortho 2 --far inf", "infinite"), ("--orbit 0,0,0", "--orbit"),
                               ("--frustum 0,0,0,0", "--frustum"), ("--sheet top,up", "--sheet"),
                               ("--box 1,1,0,2", "empty"), ("--intrinsics 0,9,5,5", "FX"),
                               ("--convergence 3", "--stereo"), ("--camera nobody", "nobody"),
                               ("--path missing.path", "missing.path")):
            with self.subTest(options):
                self.refused("render cube.obj -o out.png", options, naming=words)
        self.assertFalse((self.folder / "out.png").exists())


class Motion(CameraTest):
    def setUp(self):
        super().setUp()
        self.write("fly.path", "1 0 0 5 0 0 0\n1.1 1 0 5 0 0 0 30 10\n1.3 3 0 5 0 0 0\n")

    def frames(self, options):
        return self.json("render cube.obj --size 8x8 -o %d.png", options)["frames"]

    def test_frame_counts(self):
        for options, count in (("--path fly.path", 3), ("--path fly.path --frames 7", 7),
                               ("--path fly.path --fps 10", 4), ("--turntable", 36),
                               ("--turntable --fps 0.5", 6)):
            self.assertEqual(self.frames(options), count, options)

    def test_resampling_runs_from_the_first_key_to_the_last(self):
        for frame in range(4):
            assert_allclose(self.eye(f"--path fly.path --frames 4 --frame {frame}"), [frame, 0, 5],
                            atol=1e-9)

    def test_a_key_draws_as_its_options_do(self):
        self.rastrum("render cube.obj --size 64x48 --path fly.path -o %02d.png")
        self.assert_same(self.picture("01.png"), self.render(
            "cube.obj --size 64x48 --eye 1,0,5 --target 0,0,0 --fov 30 --roll 10"))

    def test_a_turntable_goes_once_round(self):
        for frame, eye in enumerate([(0, 1, 5), (5, 1, 0), (0, 1, -5), (-5, 1, 0)]):
            assert_allclose(self.eye(f"--eye 0,1,5 --turntable --frames 4 --frame {frame}"), eye,
                            atol=1e-9)

    def test_a_camera_rides_on_an_animated_node(self):
        self.write("ride.ini", "[node box]\nmesh = cube.obj\n"
                   "[node cart]\nkey = 0 position=0,0,5\nkey = 2 position=4,0,5\n"
                   "[camera rider]\nparent = cart\nfov = 90\n")
        ride = "trace ride.ini --camera rider --frames 3 --frame 1 --point 0,1,0"
        assert_allclose(self.json(ride)["eye"], [-2, 1, -5], atol=1e-9)
        self.assertAlmostEqual(self.json(ride)["ndc"][1], 1 / 5)
        self.assertAlmostEqual(self.json(ride, "--ortho 4")["ndc"][1], 1 / 2)
        assert_allclose(self.json(ride, "--node cart")["world"], [2, 1, 5], atol=1e-9)

    def test_a_bad_key_stops_the_work_before_it_starts(self):
        self.write("wide.path", "0 0 0 5 0 0 0\n2 0 0 5 0 0 0 200\n")
        self.refused("render cube.obj --path wide.path -o %d.png", naming=["wide.path", "fov"])
        self.assertEqual(list(self.folder.glob("*.png")), [])


class Inside(CameraTest):
    def notes(self, scene, options=""):
        return self.rastrum("render --size 32x24 -o out.png", scene, options).stderr

    def test_render_says_how_to_enter_a_room(self):
        walls = [cube(centre, half) for centre, half in [
            ((0, -0.1, 0), (4, 0.1, 3)), ((0, 3.1, 0), (4, 0.1, 3)),
            ((-4, 1.5, 0), (0.1, 1.5, 3)), ((4, 1.5, 0), (0.1, 1.5, 3)),
            ((0, 1.5, -3), (4, 1.5, 0.1)), ((0, 1.5, 3), (4, 1.5, 0.1))]]
        self.write("room.obj", "".join(walls))
        self.assertIn("--view inside", self.notes("room.obj"))
        for quiet in "--view inside", "--eye 9,9,9", "--view top":
            self.assertEqual(self.notes("room.obj", quiet), "")
        self.assertEqual(self.notes("cube.obj"), "")
        view = self.json("trace room.obj --view inside --point 0,0,0")["matrices"]["view"]
        x, y, z = np.linalg.inv(view)[:3, 3]
        self.assertTrue(abs(x) < 3.8 and abs(y - 1.5) < 0.1 and abs(z) < 2.8)

    def test_render_says_what_it_left_out(self):
        self.write("marked.obj", cube((0, 0, 0), 1) + cube((900, 0, 0), 0.01))
        self.assertIn("far from the rest", self.notes("marked.obj"))


class NodeCameras(CameraTest):
    def test_a_gltf_camera_by_name(self):
        lens = {"type": "perspective", "perspective": {"yfov": math.pi / 2, "znear": 1}}
        nodes = [{"name": name, "camera": 0, "translation": [0, 0, z]}
                 for name, z in [("near", 3), ("far", 7)]]
        self.write("set.gltf", json.dumps({"asset": {"version": "2.0"}, "cameras": [lens],
                                           "nodes": nodes, "scenes": [{"nodes": [0, 1]}]}))
        trace = self.trace("set.gltf --camera far", "0,3.5,0")
        assert_allclose(trace["eye"], [0, 3.5, -7], atol=1e-6)
        assert_allclose(trace["ndc"][1], 0.5, atol=1e-6)


class Bends(CameraTest):
    CAMERA = "--eye 0,0,5 --target 0,0,0 --fov 90"

    def test_a_point_is_traced_through_a_chain(self):
        # From 0,0,-1 toward 3,0,4 it crosses z = 2 at x = 1.8; on toward 1,0,6, z = 3 at x = 1.6.
        trace = self.trace(self.CAMERA + " --bend 3,3,0,4 --bend 2,1,0,6", "0,0,-1")
        assert_allclose(trace["window"][:2], [200 + 100 * 1.6 / 2, 100])

    def test_the_way_back_bends_on_its_own_side(self):
        options = f"trace cube.obj --size 400x200 {self.CAMERA} --bend-right 2,3,0,5 --pixel"
        ray = self.json(options, "275,100")
        assert_allclose(ray["bends"][0]["origin"], [1.5, 0, 3], atol=1e-9)
        assert_allclose(ray["hit"], [0, 0, 1], atol=1e-6)
        self.assertNotIn("bends", self.json(options, "125,100"))


if __name__ == "__main__":
    unittest.main()
