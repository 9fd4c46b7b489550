"""What keeps a verdict of `check` honest: the recorded camera, rounding told from change, cases
that share a scene, and the ways in which a suite comes to be."""

import unittest

import numpy as np
from PIL import Image, PngImagePlugin

from program import SQUARE
from suite_test import SCENE, SuiteTest

TENT = np.array([(-1, 0, 1), (1, 0, 1), (1, 0, -1), (0, 1.5, 0)])


def rewrite(path, pixels=None, drop=(), version=None):
    """Saves a golden picture again, with other pixels or another record."""
    with Image.open(path) as image:
        texts = {key: text for key, text in image.text.items() if key not in drop}
        pixels = np.asarray(image) if pixels is None else pixels
    if version:
        texts["Rastrum picture version"] = version
    chunks = PngImagePlugin.PngInfo()
    for key, text in texts.items():
        chunks.add_text(key, text)
    Image.fromarray(pixels.astype(np.uint8)).save(path, pnginfo=chunks)


class Framing(SuiteTest):
    CASES = ("[default]\n[front]\nview = front\n[sheet]\nview = sheet\n"
             "[turn]\nturntable\nframes = 2\n")

    def tent(self, vertices):
        self.write("tent.obj", "".join(f"v {x} {y} {z}\n" for x, y, z in vertices)
                   + "f 1 2 4\nf 2 3 4\nf 3 1 4\n")

    def accept(self, cases):
        self.tent(TENT)
        self.write("suite.ini", "scene = tent.obj\nsize = 48x36\nshadows = no\n" + cases)
        self.rastrum("check suite.ini --update")

    def test_a_scaled_or_moved_model_fails_whatever_its_pixels(self):
        self.accept("tolerance-pixels = 100%\n" + self.CASES)
        for vertices, words in ((TENT * 100, "100 times"), (TENT + (50, 0, 0), "now at 50,")):
            self.tent(vertices)
            for case in self.json("check suite.ini", status=1)["cases"]:
                self.assertEqual((case["status"], case["rounding"]), ("changed", False))
                self.assertIn(words, case["frames"][0]["causes"]["camera"])
        self.assertIn("framing moved the camera", self.rastrum("check suite.ini", status=1).stdout)
        self.rastrum("check suite.ini --update")
        self.rastrum("check suite.ini")

    def test_the_last_digits_of_a_vertex_do_not_move_the_camera(self):
        self.accept("tolerance-pixels = 100%\n" + self.CASES)
        self.tent(TENT * 1.000001)
        self.rastrum("check suite.ini")

    def test_a_placed_camera_is_not_held_to_the_bounds(self):
        self.accept("[a]\neye = 0,1,5\ntarget = 0,1,0\n")
        with open(self.folder / "tent.obj", "a") as scene:
            scene.write("v 0 0 20\nv 1 0 20\nv 0 1 20\nf 5 6 7\n")
        self.rastrum("check suite.ini")

    def test_a_picture_without_a_camera_is_compared_by_its_pixels(self):
        self.accept("[a]\n")
        rewrite(self.folder / "golden/a.png", drop=("Rastrum camera", "Rastrum bounds"))
        self.tent(TENT * 4)
        self.rastrum("check suite.ini")


class Rounding(SuiteTest):
    # The region of a golden picture that an older renderer drew otherwise, and by how much.
    ROUNDED = {"level": (np.s_[:, :], 1), "few": (np.s_[12:16, 12:16], 3),
               "edge": (np.s_[15, 9], 100)}
    CHANGED = {"tint": (np.s_[:, :], 3), "patch": (np.s_[12:15, 12:15], 9),
               "dot": (np.s_[3, 3], 100), "moved": (np.s_[10:30, 9], 100)}

    def age(self, name, region, levels):
        pixels = self.picture(f"golden/{name}.png")[..., :3]
        pixels[region] += levels
        rewrite(self.folder / f"golden/{name}.png", pixels, version="0")

    def test_only_rounding_is_accepted(self):
        cases = {**self.ROUNDED, **self.CHANGED}
        self.accepted_suite("".join(f"[{name}]\n" for name in cases))
        for name, change in cases.items():
            self.age(name, *change)
        report = self.json("check suite.ini", status=1)
        self.assertEqual((report["counts"]["changed"], report["rounding"]), (7, 3))
        self.assertEqual([case["name"] for case in report["cases"] if case["rounding"]],
                         list(self.ROUNDED))
        text = self.rastrum("check suite.ini level", status=1).stdout
        for words in ("rounded  level", "picture version", "check suite.ini --update-rounding"):
            self.assertIn(words, text)

        before = self.golden_files()
        self.rastrum("check suite.ini --update-rounding", status=1)
        self.assertCountEqual([name[:-4] for name, content in self.golden_files().items()
                               if content != before[name]], self.ROUNDED)
        self.rastrum("check suite.ini", *self.ROUNDED)

    def test_a_sequence_is_accepted_whole_or_not_at_all(self):
        self.accepted_suite("[a]\nframes = 2\n")
        self.age("a/0000", *self.ROUNDED["level"])
        self.age("a/0001", *self.CHANGED["patch"])
        before = self.golden_files()
        self.rastrum("check suite.ini --update-rounding", status=1)
        self.assertEqual(self.golden_files(), before)

    def test_a_small_edit_of_the_scene_is_no_rounding(self):
        self.accepted_suite("[a]\n")
        self.paint(wood=101)
        self.assertEqual(self.statuses("--update-rounding", status=1), {"a": "changed"})
        golden = self.folder / "golden/a.png"
        Image.fromarray(np.asarray(Image.open(golden))).save(golden)  # without its record
        self.assertEqual(self.statuses("--update-rounding", status=1), {"a": "changed"})


class Suites(SuiteTest):
    def assert_cases_draw_as_render(self, common, lines):
        """Each line of options is pasted into a case. The suite lies in a folder of its own."""
        self.write("sub/suite.ini", common.replace("house", "../house") + "\n" + "".join(
            f"[{index}]\n{line}\n" for index, line in enumerate(lines)))
        self.rastrum("check sub/suite.ini --update")
        for index, line in enumerate(lines):
            with self.subTest(line):
                self.assert_same(self.picture(f"sub/golden/{index}.png"), self.render(common, line))

    def test_a_case_leaves_nothing_behind_in_a_shared_scene(self):
        self.write("house.obj", SCENE.replace("door", "Door"))
        self.assert_cases_draw_as_render("--scene house.obj --size 40x30 --shadow-size 64", [
            "--hide Door", "", "--only Door", "--section 1,0,0,-1", "--detail 9", "--literal",
            "--look studio --no-ambient-occlusion --hide=wall", "--environment sky",
            "--eye -1,2,3 --target 0,0,0 --up 0,0,1 --fov 45 --no-scene-camera", ""])

    def test_another_environment_is_named(self):
        self.accepted_suite("[a]\nshading = pbr\nenvironment = sky\n")
        self.suite("[a]\nshading = pbr\nenvironment = none\n")
        self.assertIn("was --environment sky", self.failing_frame()["causes"]["options"])

    def test_mistakes_in_a_pasted_line_are_named(self):
        for line, words in (("--fvo 3", "fov"), ("--fov", "fov"), ("--fov 3 4", "'4'"),
                            ("--hide 'door", "quote"), ("--update", "update"), ("--", "key")):
            self.suite(f"[a]\n{line}\n")
            self.refused("check suite.ini", naming=["suite.ini:10:", words])

    def test_a_starter_suite_runs_and_is_never_replaced(self):
        scenes = ["house.obj", self.write("old ; one/House.obj", "mtllib gone.mtl\n" + SQUARE)]
        self.refused("check --init house.obj nowhere.obj", naming="nowhere.obj")
        self.rastrum("check --init", *scenes)
        self.assertEqual(self.statuses("--update house house_2-top"),
                         {"house": "updated", "house_2-top": "updated"})
        self.refused("check --init house.obj", naming="suite.ini")


class Files(SuiteTest):
    def save(self, name, pixels, dtype=np.uint8):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        Image.fromarray(np.array(pixels, dtype)).save(self.folder / name)

    def test_all_sixteen_bits_count(self):
        self.save("a.png", [[257 * 9, 1000, 65535]], np.uint16)
        self.save("b.png", [[257 * 9, 1001, 65535 - 258]], np.uint16)
        found = self.json("diff a.png b.png", status=1)
        self.assertEqual((found["differing"], found["largest_error"]), (2, 2))
        self.assertAlmostEqual(found["psnr"], 10 * np.log10(65535 ** 2 * 3 / (1 + 258 ** 2)), 4)
        self.assertEqual(self.json("diff a.png b.png --tolerance-levels 1", status=1)["bounds"],
                         [2, 0, 1, 1])
        self.save("c.png", [[9, 4, 255]])
        self.rastrum("diff a.png c.png --ignore 1,0,1,1")

    def test_clear_pixels_are_said_to_be_so(self):
        for name, alpha in ("tga", 0), ("png", 0), ("png", 1):
            self.save(f"a.{name}", [[(1, 2, 3, alpha)]])
            self.save(f"b.{name}", [[(9, 2, 3, alpha)]])
            text = self.rastrum(f"diff a.{name} b.{name}", status=1).stdout
            self.assertEqual("wholly clear" in text, alpha == 0)

    def test_two_folders(self):
        for name, level in {"a/same.png": 1, "b/same.ppm": 1, "a/deep/x.png": 1, "b/deep/x.png": 5,
                            "a/lost.png": 1, "b/new.png": 1}.items():
            self.save(name, [[(level,) * 3]])
        self.write("a/notes.txt", "")
        for _ in range(2):  # the second time, the report's pictures lie in b
            cases = self.json("diff a b --report b/report --junit out.xml", status=1)["cases"]
            self.assertEqual({case["name"]: case["status"] for case in cases},
                             {"same.png": "passed", "deep/x.png": "changed",
                              "lost.png": "missing", "new.png": "missing"})
        self.assertEqual(self.picture("b/report/pictures/deep/x.png/actual.png")[0, 0, 0], 5)
        self.assertIn("3 passed", self.rastrum("diff a a").stdout)
        self.refused("diff a a/same.png", naming="folder")
        (self.folder / "empty").mkdir()
        self.refused("diff empty empty", naming="no pictures")


if __name__ == "__main__":
    unittest.main()
