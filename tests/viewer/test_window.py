"""The real window, under Xvfb, worked with xdotool."""

import time
import unittest

import numpy as np
from desktop import PATIENCE, wait_for
from program import SQUARE
from yard import CAMERA, LOOK, MATERIALS, SCENE, DesktopTest


class WindowTest(DesktopTest):
    def test_flies_and_takes_a_screenshot_that_render_repeats(self):
        older = self.write("rastrum-001.png", "an older screenshot")
        viewer = self.view(CAMERA + " --overlay none")
        first = self.render("yard.obj", LOOK, CAMERA)
        viewer.wait_until_showing(first)

        viewer.do("key w key d key e key Left")
        camera = viewer.camera_at_rest()
        self.assertTrue(all((camera["eye"] - (0, 1, 6)) * (1, 1, -1) > 0), camera)
        self.assertLess(camera["target"][0], camera["eye"][0])

        screenshot = self.assert_screenshot_is_rendered_again(viewer)
        self.assertTrue((screenshot != first).any())
        viewer.wait_until_showing(screenshot)
        self.assertEqual(older.read_text(), "an older screenshot")
        viewer.do("key ctrl+q")
        self.assertEqual(viewer.process.wait(PATIENCE), 0)

    def test_each_switch_reaches_the_render_command(self):
        viewer = self.view()
        last = self.assert_screenshot_is_rendered_again(viewer)
        for keys in ("keydown l key --repeat 9 Right keyup l", "key o", "key x", "key b b",
                     "key shift+b minus", "key --repeat 24 n", "key BackSpace y", "key y y p",
                     "key p", "key p", "key u", "key v", "key shift+v shift+v", "key m",
                     "key Home", "key z", "key z", "key 9", "key F7", "key F8"):
            with self.subTest(keys):
                viewer.do(keys)
                screenshot = self.assert_screenshot_is_rendered_again(viewer)
                self.assertTrue((screenshot != last).any())
                last = screenshot

    def test_levels_of_detail_arrive_behind_the_picture(self):
        side = range(60)
        points = "".join(f"v {x / 20 - 1.5} {z / 20} {np.sin(x / 5) * np.sin(z / 7) / 4}\n"
                         for z in side for x in side)
        quads = (60 * z + x + 1 for z in side[:-1] for x in side[:-1])
        faces = "".join(f"f {i} {i + 1} {i + 61} {i + 60}\n" for i in quads)
        self.write("hills.obj", points + faces)
        simplified = self.render("hills.obj", LOOK, CAMERA, "--detail 4")
        self.assertTrue((simplified != self.render("hills.obj", LOOK, CAMERA)).any())
        viewer = self.view(CAMERA + " --detail 4 --overlay none", "hills.obj")
        self.assert_same(self.assert_screenshot_is_rendered_again(viewer), simplified)
        viewer.wait_until_showing(simplified)

    def test_a_scene_file_does_not_show_through_the_render_command(self):
        self.write("yard.ini", "eye = 0,1,6\nnear = 5.9\nroll = 20\nsun = 1,2,3\nambient = 0.5\n"
                               "[node yard]\nmesh = yard.obj\n")
        viewer = self.view("", "yard.ini")
        self.assert_same(self.assert_screenshot_is_rendered_again(viewer),
                         self.render("yard.ini", LOOK))
        viewer.do("key v keydown l key Left keyup l")
        self.assert_screenshot_is_rendered_again(viewer)

    def test_the_mouse_looks_while_dragged_or_captured(self):
        viewer = self.view()
        viewer.do("mousemove 100 100 mousedown 1 mousemove 150 100 mouseup 1")
        dragged = viewer.camera()["target"]
        self.assertGreater(dragged[0], 0.3)

        viewer.do("mousemove 200 200 click 1")
        viewer.camera()
        viewer.do("mousemove_relative 0 20 mousemove_relative 0 20")
        viewer.camera_when(lambda camera: camera["target"][1] < 0.9)
        viewer.do("key Escape")
        freed = viewer.camera_at_rest()["target"]
        viewer.do("mousemove 30 30")
        self.assert_same(viewer.camera()["target"], freed)

    def test_orbits_around_a_double_click(self):
        viewer = self.view(CAMERA + " --mode orbit")
        viewer.do("mousemove 160 120 click --repeat 2 --delay 10 1")
        self.assertRegex(viewer.message(), "pyramid.*brick")
        np.testing.assert_allclose(viewer.camera()["target"], (0, 1, 0.5), atol=0.03)
        viewer.do("mousemove 260 120 mousedown 1 mousemove 60 120 mouseup 1")
        camera = viewer.camera()
        self.assertGreater(camera["eye"][0], 3)
        self.assertAlmostEqual(np.linalg.norm(camera["eye"] - camera["target"]), 5.5, delta=0.03)
        viewer.do("click --repeat 4 4")
        camera = viewer.camera()
        self.assertLess(np.linalg.norm(camera["eye"] - camera["target"]), 3)

    def test_walks(self):
        viewer = self.view("--eye 3,5,3 --target 3,5,0")
        viewer.do("key 3")
        viewer.camera_when(lambda camera: np.allclose(camera["eye"], (3, 1.7, 3)))

    def test_a_recorded_flight_serves_the_other_commands(self):
        viewer = self.view()
        viewer.do("key r keydown s")
        viewer.camera_when(lambda camera: camera["eye"][2] > 6.5)
        viewer.do("keyup s")
        end = viewer.camera_at_rest()["eye"]
        self.assertIn("--path flight-001.txt", viewer.result_of("r"))
        keys = np.loadtxt(self.folder / "flight-001.txt")
        self.assert_same(keys[0, :7], (0, 0, 1, 6, 0, 1, 0))
        np.testing.assert_allclose(keys[-1, 1:4], end, atol=1e-3)
        viewer.close()

        self.rastrum("render yard.obj --path flight-001.txt --frames 2 -o %d.png", LOOK)
        self.assert_same(self.picture("0.png"), self.render("yard.obj", LOOK, CAMERA))
        self.view("--path flight-001.txt").camera_when(lambda camera: camera["eye"][2] > 6.4)

    def test_watches_files_and_outlives_a_broken_one(self):
        viewer = self.view(CAMERA + " --watch --overlay none")
        viewer.do("key d")
        viewer.camera_at_rest()
        camera = viewer.result_of("c")
        self.write("yard.mtl", MATERIALS.replace("0.8 0.3 0.2", "0 0 1"))
        blue = self.render("yard.obj", LOOK, camera)
        viewer.wait_until_showing(blue[:150])  # a notice lies below

        self.write("yard.obj", "v 0 0 0\nf 1 2 3\n")
        self.assertIn("yard.obj:2", viewer.message())
        viewer.result_of("F12")
        self.assert_same(self.picture("rastrum-001.png"), blue)

        self.write("yard.obj", SCENE.replace("v 0 2 0", "v 0 3 0"))
        viewer.wait_until_showing(self.render("yard.obj", LOOK, camera)[:150])

    def test_opens_what_is_dropped_unless_it_is_broken(self):
        viewer = self.view(CAMERA + " --overlay none")
        viewer.drop(self.write("broken.obj", "v 0 0 0\nf 1 2 3\n"))
        self.assertIn("broken.obj:2", viewer.message())
        self.assert_same(viewer.camera()["eye"], (0, 1, 6))

        square = self.write("it's a square.obj", SQUARE)
        viewer.drop(square)
        viewer.wait_for_title("it.s.a.square")
        screenshot = self.assert_screenshot_is_rendered_again(viewer)
        self.assert_same(screenshot, self.render(square, LOOK))

    def test_follows_the_size_down_to_one_pixel(self):
        viewer = self.view()
        viewer.do("key h")
        for width, height in (1, 1), (700, 3), (2, 500), (640, 480):
            viewer.do(f"windowsize --sync {viewer.window} {width} {height} mousemove 0 0 key w h")
            wait_for(lambda: self.assert_screenshot_is_rendered_again(viewer).shape[:2]
                     == (height, width), "the new size")

    def test_a_held_key_lets_go_with_the_focus(self):
        viewer = self.view()
        self.addCleanup(viewer.do, "keyup s")
        viewer.do("keydown s")
        viewer.camera_when(lambda camera: camera["eye"][2] > 6.1)
        root = viewer.do("search --maxdepth 0 --name .*").strip()
        viewer.do(f"mousemove 790 590 windowfocus --sync {root}")
        time.sleep(0.3)
        viewer.do(f"keyup s windowfocus --sync {viewer.window}")
        viewer.camera_at_rest()

    def test_a_scene_that_cannot_load_is_an_error(self):
        self.write("broken.obj", "v 0 0 0\nf 1 2 3\n")
        self.refused("view broken.obj", naming="broken.obj:2", env=self.desktop.environment)
        self.refused("view yard.obj --eye 1,1,1 --target 1,1,1", naming="eye",
                     env=self.desktop.environment)


if __name__ == "__main__":
    unittest.main()
