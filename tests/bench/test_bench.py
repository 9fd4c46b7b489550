"""rastrum bench, end to end. No test depends on how fast the machine is: a baseline is made
slower or faster than any real run by scaling its numbers."""

import json
import os
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import numpy as np

from program import RASTRUM, SQUARE, ProgramTest

PATH = "0  0 0 5  0 0 0\n1  2 0 5  0 0 0\n2  2 2 5  0 0 0\n"
WALK = "square.obj --path walk.path --size 64x48"
SVG = "{http://www.w3.org/2000/svg}"


class BenchTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("square.obj", SQUARE)
        self.write("walk.path", PATH)


class Scenes(BenchTest):
    def test_a_path_has_one_timed_frame_for_each_key(self):
        report = self.json("bench", WALK, "--threads 2 --isa portable")
        self.assertEqual([report[key] for key in ("frames", "threads", "isa", "width", "height")],
                         [3, 2, "portable", 64, 48])
        self.assertNotIn("cases", report)
        self.assertGreater(report["peak_memory_bytes"], 64 * 48 * 4)
        self.assertTrue(report["machine"]["processor"] and report["build"]["compiler"])

    def test_the_figures_follow_from_the_samples(self):
        report = self.json("bench", WALK, "--repeat 7")
        samples = report["samples_ms"]
        self.assertEqual((len(samples), report["frames"], report["frames_per_pass"]), (21, 21, 3))
        fps = 1000 / np.mean(samples)
        expected = {
            "mean_ms": np.mean(samples), "median_ms": np.median(samples), "fps": fps,
            "p95_ms": np.percentile(samples, 95), "p99_ms": np.percentile(samples, 99),
            "min_ms": min(samples), "max_ms": max(samples),
            "triangles_submitted_per_second": 2 * fps, "pixels_per_second": 64 * 48 * fps,
        }
        for key, value in expected.items():
            np.testing.assert_allclose(report[key], value, rtol=1e-6, err_msg=key)
        self.assertGreater(report["stage_ms"]["raster"], 0)
        self.assertAlmostEqual(report["steady_ms"],
                               np.percentile(np.reshape(samples, (7, 3)), 25, axis=0).mean(), 5)

    def test_culled_triangles_are_submitted_but_not_drawn(self):
        report = self.json("bench square.obj --size 32x32 --eye 0,0,-5 --cull back --repeat 1")
        self.assertEqual((report["triangles_submitted"], report["triangles_drawn"]), (2, 0))
        self.assertEqual(report["pixels_shaded"], 0)

    def test_saved_frames_are_those_of_render(self):
        self.rastrum("bench", WALK, "--repeat 2 -o timed%02d.png")
        self.rastrum("render", WALK, "-o drawn%02d.png")
        self.assertEqual(len(list(self.folder.glob("timed*"))), 3)
        for frame in range(3):
            self.assert_same(self.picture(f"timed0{frame}.png"), self.picture(f"drawn0{frame}.png"))

    def test_the_hash_depends_on_the_pixels_alone(self):
        plain = self.json("bench", WALK)["hash"]
        for options in ("--threads 3", "--isa portable", "--repeat 2", "--warmup 0"):
            self.assertEqual(self.json("bench", WALK, options)["hash"], plain, options)
        self.assertNotEqual(self.json("bench", WALK, "--shading unlit")["hash"], plain)
        self.write("walk.path", PATH.replace("2 2 5", "2 2.1 5"))
        self.assertNotEqual(self.json("bench", WALK)["hash"], plain)

    def test_stored_hashes_stay_valid(self):
        red, expected = 0xff0000ff, 0
        for value in (3, 1, red << 32 | red, red):
            expected = (expected ^ value) * 0x9e3779b97f4a7c15 % 2**64
            expected ^= expected >> 32
        report = self.json("bench --load empty --size 3x1 --background 1,0,0 --repeat 1")
        self.assertEqual(report["hash"], f"{expected:016x}")

    def test_without_a_path_the_scene_turns(self):
        self.assertEqual(self.json("bench square.obj --size 16x16")["frames"], 60)
        self.rastrum("bench square.obj --size 32x32 --frames 3 -o timed%d.png")
        self.rastrum("render square.obj --size 32x32 --frames 3 --turntable -o drawn%d.png")
        self.assert_same(self.picture("timed1.png"), self.picture("drawn1.png"))

    def test_a_placed_camera_times_a_still(self):
        report = self.json("bench square.obj --size 32x32 --eye 1,1,5 -o still.png")
        self.assertEqual(report["frames_per_pass"], 1)
        self.assertGreaterEqual(report["frames"], 10)
        self.assert_same(self.picture("still.png"),
                         self.render("square.obj --size 32x32 --eye 1,1,5"))

    def test_the_text_names_every_figure(self):
        text = self.rastrum("bench", WALK).stdout
        for words in ("square.obj at 64x48", "median", "95th", "99th", "submitted", "drawn",
                      "shaded", "raster", "hash", "memory"):
            self.assertIn(words, text)

    def test_mistakes_are_named(self):
        self.refused("bench", WALK, "-o same.png", naming="same.png")
        self.refused("bench", WALK, "-o -", naming="-o")
        self.refused("bench", WALK, "--repeat 0", naming="--repeat")
        self.refused("bench", WALK, "--chart no/chart.svg", naming="no/chart.svg")
        self.refused("bench missing.obj", naming="missing.obj")


class Loads(BenchTest):
    def load(self, name, size="128x64"):
        report = self.json("bench --repeat 1 -o load.png --size", size, "--load", name)
        return report, self.picture("load.png")[..., :3]

    def test_no_scene_times_the_flight_and_every_load(self):
        options = "bench --size 48x32 --frames 2 --repeat 1 --no-shadows"
        report = self.json(options)
        names = [case["name"] for case in report["cases"]]
        self.assertEqual((names[0], report["frames"]), ("flight", 2))
        self.assertEqual({name.split("-")[0] for name in names},
                         {"flight", "empty", "triangles", "overdraw", "occlusion", "clipping",
                          "filter", "blending"})
        rows = [line.split()[0] for line in self.rastrum(options).stdout.splitlines() if line]
        self.assertEqual([row for row in rows if row in names], names)

    def test_the_looks_are_the_flight_as_render_draws_it(self):
        options = "--size 32x24 --frames 1 --no-shadows --no-ambient-occlusion"
        cases = self.json("bench --load look -o timed%d.png", options)["cases"]
        self.assertEqual(len({case["hash"] for case in cases}), 3)
        self.rastrum("render --flight -o drawn%d.png", options)
        self.assert_same(self.picture("timed0.png"), self.picture("drawn0.png"))

    def test_the_world_draws_little_of_a_billion_triangles(self):
        report, _ = self.load("world")
        self.assertGreater(report["triangles_submitted"], 1e9)
        self.assertTrue(0 < report["triangles_drawn"] < 1e7)

    def test_triangles_have_the_size_in_their_name_and_fill_the_frame(self):
        for name, area in (("0.5px", 0.5), ("32px", 32), ("screen", 128 * 64 / 2)):
            report, picture = self.load("triangles-" + name)
            self.assertEqual(report["triangles_submitted"], 128 * 64 / area)
            self.assertEqual(report["pixels_shaded"], 128 * 64)
            self.assertTrue(picture.any(axis=2).all())

    def test_every_sheet_of_overdraw_shows_but_one_of_occlusion(self):
        for name, colors in (("overdraw", 16), ("occlusion", 1)):
            _, picture = self.load(name)
            self.assertEqual(len(np.unique(picture.reshape(-1, 3), axis=0)), colors)

    def test_the_near_plane_cuts_every_triangle_of_clipping(self):
        _, picture = self.load("clipping")
        cells = picture.any(axis=2).reshape(8, 8, 16, 8).mean(axis=(1, 3))
        self.assertTrue(((cells > 0) & (cells < 1)).all())

    def test_the_floor_fills_the_frame_and_each_filter_differs(self):
        cases = self.json("bench --load filter --size 96x54 --repeat 1")["cases"]
        self.assertEqual(len({case["hash"] for case in cases}), 4)
        self.assertEqual({case["pixels_shaded"] for case in cases}, {96 * 54})

    def test_mistakes_are_named(self):
        self.refused("bench --load blendign", naming=["blendign", "blending"])
        self.refused("bench square.obj --load empty", naming=["--load", "scene"])
        self.refused("bench --load empty --fov 30", naming=["--load", "--fov"])


class Sweeps(BenchTest):
    def test_sweeps_multiply(self):
        cases = self.json("bench", WALK, "--sweep threads=1,3 --sweep size=8x8,16x8")["cases"]
        self.assertEqual([(case["threads"], case["width"]) for case in cases],
                         [(1, 8), (1, 16), (3, 8), (3, 16)])
        self.assertEqual(cases[3]["name"], "square.obj threads=3 size=16x8")

    def test_a_bare_name_takes_the_usual_values(self):
        cases = self.json("bench", WALK, "--sweep isa")["cases"]
        self.assertLessEqual({"portable", self.json("bench", WALK)["isa"]},
                             {case["isa"] for case in cases})
        self.assertEqual(len({case["hash"] for case in cases}), 1)
        for name, values in (("maps", ["all", "color", "none"]), ("culling", ["off", "on"])):
            cases = self.json("bench", WALK, "--sweep", name)["cases"]
            self.assertEqual([case["name"].split("=")[1] for case in cases], values)

    def test_mistakes_are_named(self):
        for sweep, words in (("speed", "speed"), ("normals", "normals"), ("threads=0", "threads"),
                             ("size=8x8,", "size"), ("fov", "values"), ("x" * 99, "xxx"),
                             ("threads=" + "1," * 64 + "1", "64"), ("aa --sweep aa", "twice")):
            self.refused("bench", WALK, "--sweep", sweep, naming=words)


class Charts(BenchTest):
    def chart(self, *arguments):
        report = self.json("bench", *arguments, "--chart chart.svg")
        return report, ElementTree.parse(self.folder / "chart.svg").getroot()

    def test_bars_are_as_long_as_the_means(self):
        report, svg = self.chart(WALK, "--sweep size=64x48,128x96")
        bars = [float(box.get("width")) for box in svg.iter(SVG + "rect")
                if box.get("fill") == "#bbb"][1:]  # the first is in the legend
        means = np.array([case["mean_ms"] for case in report["cases"]])
        np.testing.assert_allclose(bars, means * max(bars) / max(means), atol=0.11)

    def test_a_name_stays_text_and_each_frame_is_drawn(self):
        scene = self.write("<b>&'\x1b.obj", SQUARE)
        _, svg = self.chart(scene, "--size 16x16 --frames 5")
        self.assertIn("<b>&'\\x1b.obj", [text.text for text in svg.iter(SVG + "text")])
        self.assertEqual(len(svg.find(SVG + "polyline").get("points").split()), 2 * 5)


class Baselines(BenchTest):
    RUN = WALK + " --repeat 3"

    def store(self, factor, *options, **changes):
        """Writes old.json: a real report, with its times multiplied."""
        report = self.json("bench", self.RUN, *options)
        for case in report.get("cases", [report]):
            case["mean_ms"] *= factor
            case["samples_ms"] = [ms * factor for ms in case["samples_ms"]]
        self.write("old.json", json.dumps({**report, **changes}))

    def test_a_baseline_from_a_busy_machine_decides_nothing(self):
        self.store(1 / 3, calibration={"piece_us": 20, "available": 0.01})
        last = self.rastrum("bench", self.RUN, "--baseline old.json").stdout.splitlines()[-1]
        self.assertRegex(last, "^verdict +inconclusive: the machine was busy")

    def test_the_table_fits_and_ends_with_one_verdict(self):
        sweeps = "--sweep threads=1,2 --sweep filter=anisotropic"
        self.store(1e6, sweeps)
        for options in ("", "--baseline old.json"):
            lines = self.rastrum("bench", self.RUN, sweeps, options).stdout.splitlines()
            self.assertLessEqual(max(map(len, lines[2:])), 100)
        self.assertEqual(lines[-1], "verdict    faster in 2 of 2 cases")

    @unittest.skipUnless(os.name == "posix", "the other build is a shell script")
    def test_against_another_build(self):
        for ms, verdict, status in ((1e9, "faster", 0), (1e-9, "slower", 1)):
            script = f"#!/bin/sh\necho \"$@\" >> calls\necho '{{\"mean_ms\": {ms}}}'\n"
            self.write("other", script).chmod(0o755)
            report = self.json("bench", self.RUN, "--against ./other --save a.json", status=status)
            self.assertEqual((report["verdict"], report["baseline"]["verdict"]), (verdict, verdict))
        self.assertEqual((self.folder / "calls").read_text().splitlines(), 12 * [
            "bench --scene=square.obj --path=walk.path --size=64x48 --repeat=3 --json --quiet"])
        itself = self.json("bench", self.RUN, "--noise 1000000 --against", Path(RASTRUM))
        self.assertEqual(itself["verdict"], "within the noise")
        self.write("other", "#!/bin/sh\nexit 3\n")
        self.refused("bench", WALK, "--against ./other", naming="status 3")
        self.refused("bench", WALK, "--against ./nothing", naming="./nothing")

    def test_the_three_verdicts(self):
        for factor, noise, verdict, status in ((1e6, 5, "faster", 0), (1e-6, 5, "slower", 1),
                                               (1, 1e6, "within the noise", 0)):
            self.store(factor)
            arguments = f"bench {self.RUN} --baseline old.json --noise {noise}"
            self.assertEqual(self.json(arguments, status=status)["baseline"]["verdict"], verdict)
            done = self.rastrum(arguments, status=status)
            self.assertIn(verdict, done.stdout)
            self.assertEqual(done.stderr, "")

    def test_unfair_comparisons_are_warned_of(self):
        for changes, words in (({"machine": {"processor": "Abacus"}}, "another machine: Abacus"),
                               ({"machine": {"cores": 9999}}, "9999 cores"),
                               ({"hash": "0"}, "frames differ"), ({"threads": 999}, "999"),
                               ({"isa": "mmx"}, "mmx")):
            self.store(1e6, **changes)
            self.assertIn(words, self.rastrum("bench", self.RUN, "--baseline old.json").stderr)

    def test_cases_are_matched_by_name(self):
        self.store(1e-6, "--sweep threads=1,2")
        cases = self.json("bench", self.RUN, "--sweep threads=3,2 --baseline old.json",
                          status=1)["cases"]
        self.assertEqual([case.get("baseline", {}).get("verdict") for case in cases],
                         [None, "slower"])
        self.refused("bench", self.RUN, "--sweep aa --baseline old.json", naming="none of these")

    def test_a_report_can_replace_its_baseline(self):
        self.write("old.json", '{"mean_ms": 1e9, "a_later_key": []}')
        report = self.json("bench", self.RUN, "--baseline old.json --save old.json")
        self.assertEqual(report["baseline"]["verdict"], "faster")
        self.assertEqual(json.loads((self.folder / "old.json").read_text()), report)

    def test_broken_baselines_are_refused(self):
        for text, words in (("{\n\n,", "old.json:3"), ("[]", "not a report"),
                            ('{"mean_ms": 0}', "not a report"), ('{"cases": [1]}', "not a report"),
                            ('{"mean_ms": 1, "samples_ms": ["1"]}', "not a report"),
                            ('{"mean_ms": 1, "version": 2}', "later release")):
            self.write("old.json", text)
            self.refused("bench", WALK, "--baseline old.json", naming=words)
        self.refused("bench", WALK, "--baseline missing.json", naming="missing.json")


if __name__ == "__main__":
    unittest.main()
