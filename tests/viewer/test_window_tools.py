"""Where the window starts, and looking into a model with it."""

import base64
import json
import re
import shlex
import struct
import unittest
from pathlib import Path

import numpy as np
from program import SQUARE
from yard import CAMERA, LOOK, DesktopTest

OUTLINE = (255, 159, 28)
ACCENT = (255, 200, 97)
WIDE = "--size 640x400 --aa 1 --text-scale 1"


def box(name, low, high):
    corners = "".join(f"v {(low, high)[i & 1][0]} {(low, high)[i >> 1 & 1][1]} "
                      f"{(low, high)[i >> 2][2]}\n" for i in range(8))
    sides = "0 2 3 1", "4 5 7 6", "0 1 5 4", "2 6 7 3", "0 4 6 2", "1 3 7 5"
    faces = "".join("f " + " ".join(str(int(i) - 8) for i in side.split()) + "\n" for side in sides)
    return f"o {name}\n{corners}{faces}"


def animated_gltf():
    """A triangle that slides 2 units right in "right" and up in "up", and a camera."""
    data = struct.pack("<23f", *(-1, -1, 0, 1, -1, 0, 0, 1, 0), *(0, 2),
                       *(0, 0, 0, 2, 0, 0), *(0, 0, 0, 0, 2, 0))
    accessors = [(0, 3, "VEC3"), (36, 2, "SCALAR"), (44, 2, "VEC3"), (68, 2, "VEC3")]
    return json.dumps({
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0, 1]}],
        "nodes": [{"mesh": 0}, {"name": "high", "camera": 0, "translation": [0, 1, 9]}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 0.7, "znear": 0.1}}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "animations": [{"name": name, "samplers": [{"input": 1, "output": output}],
                        "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}
                       for name, output in (("right", 2), ("up", 3))],
        "accessors": [{"bufferView": 0, "byteOffset": offset, "count": count, "type": kind,
                       "componentType": 5126} for offset, count, kind in accessors],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
        "buffers": [{"byteLength": len(data), "uri": "data:application/octet-stream;base64,"
                     + base64.b64encode(data).decode()}]})


def has_color(color):
    return lambda screen: (screen == color).all(axis=-1).any()


class FirstViewTest(DesktopTest):
    def test_an_object_opens_in_the_studio_and_stays_in_the_middle(self):
        viewer = self.view("", look="--size 160x120 --shadow-size 64 --no-ambient-occlusion")
        self.assertIn("--look studio", viewer.result_of("F12"))
        viewer.message()
        first = viewer.camera()
        viewer.do("mousemove 20 60 mousedown 1 mousemove 140 70 mouseup 1")
        turned = viewer.camera()
        self.assert_same(turned["target"], first["target"])
        self.assertGreater(np.linalg.norm(turned["eye"] - first["eye"]), 1)
        self.assert_screenshot_is_rendered_again(viewer)

        for key, direction in (("4", (0, 0, 1)), ("5", (1, 0, 0)), ("6", (0, 1, 0)),
                               ("shift+5", (-1, 0, 0))):
            viewer.do(f"key {key}")
            way = (camera := viewer.camera())["eye"] - camera["target"]
            np.testing.assert_allclose(way / np.linalg.norm(way), direction, atol=1e-6)
        viewer.do("key Home")
        self.assert_same(viewer.camera()["eye"], first["eye"])

    def test_a_room_opens_from_inside(self):
        walls = box("walls", (8, 0, 0), (0, 3, 5))  # mirrored, so that they face inward
        self.write("room.obj", walls + box("bed", (1, 0, 1), (3, 0.5, 2)))
        viewer = self.view("", "room.obj")

        def is_inside(camera):
            return all(camera["eye"] > 0) and all(camera["eye"] < (8, 3, 5))

        self.assertTrue(is_inside(viewer.camera()))
        viewer.do("key 0")
        self.assertFalse(is_inside(viewer.camera()))
        viewer.do("key 0")
        self.assertTrue(is_inside(viewer.camera()))
        viewer.do("key 0 3")
        self.assertTrue(is_inside(viewer.camera_at_rest()))

    def test_a_stage_set_opens_on_its_open_side(self):
        walls = box("back", (-2, 0, 2), (2, 3, 2.1)) + box("side", (2, 0, -2), (2.1, 3, 2.1))
        props = (box(f"post{x}{z}", (x * 0.6, 0, z * 0.6), (x * 0.6 + 0.2, 2, z * 0.6 + 0.2))
                 for x in range(3) for z in range(3))
        self.write("set.obj", walls + box("floor", (-2, -0.1, -2), (2, 0, 2)) + "".join(props))
        eye = self.view("--up y", "set.obj").camera()["eye"]
        self.assertTrue(eye[0] < 0 and eye[2] < 0, eye)

    def test_pages_through_a_folder_of_any_formats(self):
        self.write("models/a-broken.obj", "v 0 0 0\nf 1 2 3\n")
        self.write("models/part10/slider.gltf", animated_gltf())
        self.write("models/part2.stl", "solid\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\n"
                   "vertex 1 0 0\nvertex 0 1 1\nendloop\nendfacet\nendsolid\n")
        self.write("models/square.obj", SQUARE)
        viewer = self.view("", "models", title="part2.stl")
        self.assertIn("a-broken.obj:2", viewer.message())
        self.assert_same(viewer.camera()["up"], (0, 0, 1))
        for key, title in ("Next", "slider.gltf"), ("Next", "square.obj"), ("Prior", "slider.gltf"):
            viewer.do(f"key {key}")
            viewer.wait_for_title(title)

    def test_a_parallel_view_from_inside_does_not_look_up_through_the_floor(self):
        viewer = self.view("--eye 3,0.5,3 --target 0,1.5,0")
        viewer.do("key p")
        camera = viewer.camera()
        self.assertAlmostEqual(camera["eye"][1], camera["target"][1], 4)
        viewer.do("key shift+p")
        np.testing.assert_allclose(viewer.camera()["eye"], (3, 0.5, 3), atol=1e-4)

    def test_control_keys_throw_no_switch(self):
        viewer = self.view()
        viewer.do("key ctrl+o ctrl+z ctrl+p")
        self.assert_same(self.assert_screenshot_is_rendered_again(viewer),
                         self.render("yard.obj", LOOK, CAMERA))


class ToolTest(DesktopTest):
    def assert_shows(self, viewer, options, scene="yard.obj"):
        self.assert_same(self.assert_screenshot_is_rendered_again(viewer),
                         self.render(scene, LOOK, CAMERA, options))

    def test_a_clicked_part_is_outlined_hidden_isolated_and_framed(self):
        viewer = self.view(CAMERA + " --mode orbit --overlay none")
        viewer.do("mousemove 160 120 click 1")
        viewer.wait_until(has_color(OUTLINE), "the outline")
        for keys, options in (("Delete", "--hide pyramid"), ("Delete", ""),
                              ("slash", "--only pyramid"), ("slash", ""),
                              ("bracketleft Delete", "--hide floor"), ("shift+Delete", "")):
            viewer.do(f"key {keys}")
            self.assert_shows(viewer, options)
        viewer.do("key shift+f")
        np.testing.assert_allclose(viewer.camera()["target"], (0, 0, 0), atol=1e-4)
        viewer.do("key Escape")
        viewer.wait_until_showing(self.assert_screenshot_is_rendered_again(viewer))

    def test_the_list_hides_and_chooses(self):
        viewer = self.view(f"{CAMERA} {WIDE}")
        viewer.do("key Tab mousemove 611 108 click 1")  # the dot of the third row
        self.assert_shows(viewer, "--size 640x400 --aa 1 --hide floor")
        viewer.do("mousemove 450 129 click 1 key slash")
        self.assert_shows(viewer, "--size 640x400 --aa 1 --only pyramid")

    def test_a_section_is_dragged_flipped_and_removed(self):
        viewer = self.view()

        def plane():
            found = re.search(r"--section (\S+)", viewer.result_of("F12"))
            viewer.message()
            return np.array(found[1].split(","), float)

        viewer.do("key F3")
        self.assert_same(plane(), (0, 0, -1, 0))
        viewer.do("mousemove 160 120 click --repeat 2 --delay 10 1")
        self.assert_same(plane(), (0, 0, 1, 0))
        viewer.do("mousemove 164 124 mousedown 1 mousemove 164 104 mouseup 1")
        self.assertGreater(plane()[3], 0.2)
        viewer.do("mousemove 160 120 mousedown 3 mousemove 200 120 mouseup 3")
        self.assertGreater(abs(plane()[0]), 0.1)
        self.assert_screenshot_is_rendered_again(viewer)
        viewer.do("key shift+F3")
        self.assert_shows(viewer, "")

    def test_measures(self):
        viewer = self.view("--view top --ortho 12")  # 20 pixels to the unit
        viewer.do("key F4 mousemove 100 60 click 1 mousemove 160 180 click 1")
        self.assertRegex(viewer.message(), r"Distance: 6\.708.* X 3, Y 0, Z 6")

    def test_a_part_behind_another_is_chosen_from_the_spread(self):
        self.write("row.obj", box("front", (-1, 0, 0), (0.8, 2, 1))
                   + box("behind", (0.2, 0.8, -2), (0.6, 1.2, -1))
                   + box("aside", (3, 0, 0), (4, 1, 1)))
        viewer = self.view(CAMERA + " --overlay none", "row.obj")
        viewer.do("key F6 mousemove 160 120 mousedown 1 mousemove 210 120 mouseup 1")
        viewer.wait_until(has_color((0x77, 0x69, 0x4c)), "the cell under the pointer to light up")
        viewer.do("click 1")
        self.assertEqual(viewer.message(), "Part: behind")
        self.assert_shows(viewer, "", "row.obj")
        viewer.do("key slash")
        self.assert_shows(viewer, "--only behind", "row.obj")

    def test_plays_and_scrubs_animations_and_rides_a_camera(self):
        self.write("slider.gltf", animated_gltf())
        viewer = self.view(f"{CAMERA} {WIDE}", "slider.gltf")
        size = "--size 640x400 --aa 1"
        viewer.do("key --repeat 15 period")
        self.assert_shows(viewer, f"{size} --time 0.5", "slider.gltf")
        viewer.do("key 8 mousemove 200 375 mousedown 1 mousemove 630 375 mouseup 1")
        self.assert_shows(viewer, f"{size} --animation up --time 2", "slider.gltf")
        viewer.do("key 7")
        self.assert_same(viewer.camera()["eye"], (0, 1, 9))

    def test_a_view_becomes_a_case_and_opens_again(self):
        self.write("tests/suite.ini", "# kept\n[yard-1]\nscene = ../yard.obj")
        viewer = self.view(CAMERA + " --suite tests/suite.ini")
        viewer.do("key bracketleft Delete key p")
        screenshot = self.assert_screenshot_is_rendered_again(viewer)
        words = shlex.split(viewer.result_of("F9"))
        viewer.close()
        self.assertEqual(words, "rastrum check tests/suite.ini --update yard-2".split())
        self.rastrum(*map(Path, words[1:]))
        self.assert_same(self.picture("tests/golden/yard-2.png"), screenshot)
        self.assertTrue((self.folder / "tests/suite.ini").read_text().startswith("# kept\n"))

        viewer = self.view("--overlay none", "tests/suite.ini yard-2", look="", title="yard.obj")
        viewer.wait_until_showing(screenshot)
        self.refused("view tests/suite.ini yard2", naming="yard-2", env=self.desktop.environment)

    def test_the_help_has_text_after_the_window_grows(self):
        viewer = self.view(look="--size 440x200 --look plain --no-shadows")
        viewer.do(f"key --repeat 6 h windowsize --sync {viewer.window} 780 590")
        viewer.wait_until(lambda screen: has_color(ACCENT)(screen[60:, 450:]), "a key's state")


if __name__ == "__main__":
    unittest.main()
