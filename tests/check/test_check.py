"""`rastrum check`: verdicts, tolerances, choosing cases, and broken suites."""

import shutil
import subprocess
import unittest

from PIL import Image, PngImagePlugin

from program import RASTRUM
from suite_test import COMMON, SCENE, SuiteTest

PATH = "0 0 0 5 0 0 0\n1 1 0 5 1 0 0\n2 9 0 5 9 0 0\n"


class Verdicts(SuiteTest):
    def test_only_update_writes_golden_pictures(self):
        self.suite("[front]\n")
        self.assertEqual(self.statuses(status=1), {"front": "missing"})
        self.assertFalse((self.folder / "golden").exists())
        self.assertEqual(self.statuses("--update"), {"front": "updated"})
        self.assertEqual(self.statuses(), {"front": "passed"})

        before = self.golden_files()
        self.paint(wood=101)
        self.assertEqual(self.statuses(status=1), {"front": "changed"})
        self.assertEqual(self.golden_files(), before)

    def test_a_golden_picture_is_what_render_draws(self):
        self.write("suite.ini", "[lit]\nscene = house.obj\nsize = 50x30\nshadow-size = 256\n")
        self.rastrum("check suite.ini --update")
        self.assert_same(self.picture("golden/lit.png"),
                         self.render("house.obj --size 50x30 --shadow-size 256"))

    def test_update_takes_only_the_named_cases_and_leaves_passing_ones_alone(self):
        self.accepted_suite("[a]\n[b]\n[wall]\nregion = 30,0,30,40\n")
        wall = self.golden_files()["wall.png"]
        self.paint(wood=0)
        self.assertEqual(self.statuses("--update b wall"), {"b": "updated", "wall": "passed"})
        self.assertEqual(self.statuses(status=1), {"a": "changed", "b": "passed", "wall": "passed"})
        self.assertEqual(self.golden_files()["wall.png"], wall)

    def test_another_size_is_a_change(self):
        self.accepted_suite("[a]\n")
        self.suite("[a]\nsize = 40x60\n")
        frame = self.failing_frame()
        self.assertEqual((frame["golden_size"], frame["size"]), ([60, 40], [40, 60]))

    def test_paths_are_relative_to_the_suite_and_golden_files_do_not_show_where_it_is(self):
        self.accepted_suite("[a]\n")
        for name in "suite.ini", "house.obj", "house.mtl":
            self.write(f"far/away/{name}", (self.folder / name).read_bytes())
        self.rastrum("check", self.folder / "far/away/suite.ini", "--update --threads 1", cwd="/")
        self.assertEqual((self.folder / "far/away/golden/a.png").read_bytes(),
                         self.golden_files()["a.png"])

    def test_a_scene_is_loaded_once_for_all_of_its_cases(self):
        self.write("other.obj", SCENE)
        self.write("house.obj", SCENE + "usemtl lost\nf 1 2 3\n")
        self.suite("strict = no\n[a]\n[b]\nscene = other.obj\n[c]\ncull = back\n")
        self.assertEqual(self.rastrum("check suite.ini --update").stderr.count("lost"), 1)

    def test_a_path_has_a_golden_picture_for_each_frame(self):
        self.write("walk.path", PATH)
        self.accepted_suite("[walk]\npath = walk.path\n")
        self.assertEqual(sorted(self.golden_files()), [f"walk/000{i}.png" for i in range(3)])
        self.paint(wood=0)
        frames = self.json("check suite.ini", status=1)["cases"][0]["frames"]
        self.assertEqual([frame.get("bounds") for frame in frames],
                         [[10, 10, 10, 20], [0, 10, 10, 20], None])

    def test_unused_pictures_are_listed_and_kept(self):
        self.write("walk.path", PATH)
        self.accepted_suite("[a]\n[gone]\n[moves]\n[walk]\npath = walk.path\n"
                            "[stops]\npath = walk.path\nframes = 2\n")
        self.write("golden/notes.txt", "not a picture")
        self.write("walk.path", "".join(PATH.splitlines(True)[:2]))
        self.suite("[a]\n[moves]\npath = walk.path\n[walk]\npath = walk.path\n[stops]\n")
        unused = self.json("check suite.ini --update")["unused"]
        self.assertCountEqual(unused, [f"golden/{name}.png" for name in (
            "gone", "moves", "walk/0002", "stops/0000", "stops/0001")])
        self.assertTrue(all((self.folder / name).exists() for name in unused))
        self.assertEqual(self.json("check suite.ini a")["unused"], ["golden/gone.png"])


class Tolerances(SuiteTest):
    def test_each_limit_is_inclusive_and_holds_for_its_case_alone(self):
        # The door's 200 pixels, of 2400, change by 3 levels.
        cases = {"": "changed",
                 "tolerance-levels = 3": "passed",
                 "tolerance-levels = 2": "changed",
                 "tolerance-pixels = 200": "passed",
                 "tolerance-pixels = 199": "changed",
                 "tolerance-pixels = 8.34%": "passed",
                 "tolerance-pixels = 8.33 %": "changed",
                 "ignore = 10,10,10,20": "passed",
                 "ignore = 10,10,10,19": "changed",
                 "ignore = 0,0,60,20\nignore = 10,20,99,99": "passed",
                 "ignore = 0,0,60,20\ntolerance-pixels = 100": "passed"}
        self.accepted_suite("".join(f"[case{i}]\n{keys}\n" for i, keys in enumerate(cases)))
        self.paint(wood=103)
        self.assertEqual(dict(zip(cases, self.statuses(status=1).values())), cases)

    def test_what_a_tolerance_lets_pass_is_told(self):
        self.accepted_suite("[a]\ntolerance-levels = 3\n")
        self.paint(wood=103)
        self.assertIn("within tolerance: 200 of 2400", self.rastrum("check suite.ini").stdout)
        self.rastrum("check suite.ini --tolerance-levels 0", status=1)

    def test_ignoring_everything_is_an_error(self):
        self.accepted_suite("[a]\n")
        self.refused("check suite.ini --ignore 0,0,60,40", naming="nothing is compared")


class Explanations(SuiteTest):
    def test_counts_place_parts_and_materials(self):
        self.accepted_suite("[a]\n")
        self.paint(wood=90, brick=151, plaster=201)
        frame = self.failing_frame()
        self.assertEqual((frame["differing"], frame["bounds"]), (600, [10, 10, 40, 20]))
        self.assertEqual((frame["largest_error"], frame["largest_at"]), (10, [10, 10]))
        self.assertEqual(frame["parts"], [
            {"part": "wall", "pixels": 400, "materials": ["plaster", "brick"]},
            {"part": "door", "pixels": 200, "materials": ["wood"]}])
        self.assertIn('200 on part "door", material "wood"',
                      self.rastrum("check suite.ini", status=1).stdout)

    def test_parts_in_a_region_and_the_background(self):
        self.accepted_suite("[a]\nregion = 25,15,20,20\n")
        self.paint(brick=0, plaster=200)
        self.suite("[a]\nregion = 25,15,20,20\nbackground = 0,0,1\n")
        self.assertEqual(self.failing_frame()["parts"], [
            {"part": None, "pixels": 175, "materials": []},
            {"part": "wall", "pixels": 150, "materials": ["brick"]}])

    def test_soft_edges_do_not_incriminate_the_neighbours(self):
        for lens in "ortho = 4", "fisheye = 90", "stereo = side-by-side":
            self.paint()
            self.accepted_suite(f"[a]\naa = 4\neye = 4,2,3\n{lens}\n")
            self.paint(brick=0)
            frame = self.failing_frame()
            self.assertEqual(frame["parts"][0]["part"], "wall", lens)
            self.assertIn("brick", frame["parts"][0]["materials"], lens)
            self.assertGreater(frame["parts"][0]["pixels"], 0.95 * frame["differing"], lens)

    def test_a_changed_file_is_named_though_line_ends_changed_in_all(self):
        self.accepted_suite("[a]\n")
        self.paint(wood=0)
        self.write("house.obj", SCENE.replace("\n", "\r\n"))
        self.assertEqual(self.failing_frame()["causes"],
                         {"files": "the scene's files changed: house.mtl"})

    def test_changed_options_are_named(self):
        self.accepted_suite("[a]\n")
        self.suite("[a]\northo = 5.0\nsize = 60x40\ntolerance-levels = 1\n")
        self.assertEqual(self.failing_frame()["causes"],
                         {"options": "the options changed: was --ortho 4, is now --ortho 5"})

    def retouch(self, change_record):
        """Changes a pixel of golden/a.png, and its text chunks."""
        with Image.open(self.folder / "golden/a.png") as image:
            info = PngImagePlugin.PngInfo()
            for key, value in change_record(image.text).items():
                info.add_text(key, value)
            image.putpixel((0, 0), (9, 9, 9))
            image.save(self.folder / "golden/a.png", pnginfo=info)

    def test_a_changed_renderer_is_told_from_a_changed_scene(self):
        self.accepted_suite("[a]\n")
        self.retouch(lambda record: record)
        self.assertIn("as recorded", self.failing_frame()["causes"]["unknown"])
        self.retouch(lambda record: {**record, "Rastrum picture version": "0"})
        self.assertEqual(list(self.failing_frame()["causes"]), ["renderer"])
        self.retouch(lambda record: {})
        self.assertIn("no record", self.failing_frame()["causes"]["unknown"])


class ChoosingCases(SuiteTest):
    def test_names_and_wildcards(self):
        self.accepted_suite("[day-1]\n[day-2]\n[night-1]\n[n*]\n")
        self.assertEqual(list(self.statuses("night-1 day-*")), ["day-1", "day-2", "night-1"])
        self.assertEqual(list(self.statuses("n*")), ["n*"])
        self.assertEqual(self.json("check --update day-2 suite.ini")["counts"]["passed"], 1)
        self.refused("check suite.ini --update day-1 nigth-1", naming=["nigth-1", '"night-1"'])

    @unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
    def test_shards_together_equal_one_run(self):
        self.write("walk.path", PATH)
        self.accepted_suite("".join(f"[zoom{i}]\northo = {i}\n" for i in range(1, 7))
                            + "[walk]\npath = walk.path\n")
        whole = self.golden_files()
        shutil.rmtree(self.folder / "golden")
        subprocess.run(["parallel", "--will-cite", "-q", RASTRUM, "check", "suite.ini", "--update",
                        "--shard", "{}/3", ":::", "1", "2", "3"],
                       cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        self.assertEqual(self.golden_files(), whole)

        self.paint(wood=0)
        self.write("golden/stray.png", "")
        one = self.json("check suite.ini", status=1)
        shards = [self.json(f"check suite.ini --shard {k}/3", status=1) for k in (1, 2, 3)]
        for key in "cases", "unused":
            self.assertCountEqual([item for shard in shards for item in shard[key]], one[key])


class BrokenSuites(SuiteTest):
    def test_a_broken_case_is_named_and_the_others_run(self):
        self.write("painted.obj", SCENE.replace("house", "painted"))
        self.write("painted.mtl", "newmtl wood\nmap_Kd oak.png\nnewmtl brick\nnewmtl plaster\n")
        line = COMMON.count("\n") + 2
        for case, naming in {
            "[b]\nshadng = flat": [f"suite.ini:{line + 1}:", "shadng", "shading"],
            "[b]\nsize = big": [f"suite.ini:{line + 1}:", "size"],
            "[b]\ntolerance-pixels = 0.5": ["tolerance-pixels"],
            "[b]\ntolerance-pixels = 101%": ["tolerance-pixels"],
            "[b]\nignore = 1,1,0,5": ["ignore"],
            "[b]\nupdate = yes": ["update"],
            "[b]\neye = 0,0,0": [f"suite.ini:{line}: [b]", "eye"],
            "[b]\nscene = nowhere.obj": [f"suite.ini:{line}: [b]", "nowhere.obj"],
            "[b]\nscene = painted.obj": ["oak.png"],
            "[A]": ["same name"],
            "[../b]": ["name"],
            "[b/c]": ["slash"],
        }.items():
            with self.subTest(case):
                shutil.rmtree(self.folder / "golden", ignore_errors=True)
                self.suite(f"[a]\n{case}\n[z]\n")
                self.refused("check suite.ini --update", naming=naming)
                self.assertEqual(sorted(self.golden_files()), ["a.png", "z.png"])

    def test_a_mistake_above_the_first_case_stops_them_all_and_is_told_once(self):
        self.suite("tolerance-level = 1\n[a]\n[b]\n")
        self.refused("check suite.ini --update", naming="tolerance-levels")
        self.assertEqual(self.statuses(status=2), {"a": "error", "b": "error"})
        self.assertEqual(self.golden_files(), {})

    def test_no_suite_and_no_cases(self):
        self.refused("check suite.ini", naming="suite.ini")
        self.suite("")
        self.refused("check suite.ini", naming="no cases")

    def test_an_unreadable_golden_picture_is_an_error_that_update_mends(self):
        self.accepted_suite("[a]\n")
        self.write("golden/a.png", self.golden_files()["a.png"][:60])
        self.refused("check suite.ini", naming="golden/a.png")
        self.rastrum("check suite.ini --update")
        self.rastrum("check suite.ini")


if __name__ == "__main__":
    unittest.main()
